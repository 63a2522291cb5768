// Links within the manual, and from the page into it, land on real headings.
import { readdirSync, readFileSync } from "node:fs";
import katex from "katex";
import { expect, test } from "vitest";
import { addressOf, anchorOf, FILES, PAGES } from "../../src/app/manual/pages.ts";
import { findingSection, IMPORT_SECTIONS, SECTIONS, solverPage } from "../../src/app/manual/sections.ts";
import { importFiles } from "../../src/formats/import.ts";
import { solvers } from "../../src/solvers/registry.ts";

const proseOf = (text) => text.replace(/```[^`]*```/g, "");
const anchorsOf = (text) => [...proseOf(text).matchAll(/^#{1,3} (.*)/gm)].map(([, heading]) => anchorOf(heading));

function isBroken(address) {
  const [page, anchor] = address.split("#");
  if (!PAGES.has(page)) return !FILES.has(page);
  return anchor !== undefined && !anchorsOf(PAGES.get(page)).includes(anchor);
}

test("a link to a missing page or heading is found out", () => {
  expect(["trust.md#findings", "trust.md#nothing", "nothing.md"].map(isBroken)).toEqual([false, true, true]);
});

test("every link within the manual lands", () => {
  const addresses = [...PAGES].flatMap(([page, text]) =>
    [...proseOf(text).matchAll(/\]\(([^):]+)\)/g)].map(([, link]) => addressOf(link, page)),
  );
  expect(addresses.length).toBeGreaterThan(100);
  expect(addresses.filter(isBroken)).toEqual([]);
});

test("every link from the page lands", () => {
  const written = readdirSync("src/app", { recursive: true })
    .filter((name) => name.endsWith(".tsx"))
    .flatMap((name) => [...readFileSync(`src/app/${name}`, "utf8").matchAll(/page="(.+?)"/g)].map(([, page]) => page));
  const ofSolvers = solvers.flatMap(({ id }) => [
    solverPage(id),
    ...["cannot", "approximates", "note"].map((kind) => findingSection({ kind }, id)),
  ]);
  expect(written).not.toEqual([]);
  expect(
    [...written, ...ofSolvers, ...Object.values(SECTIONS), ...Object.values(IMPORT_SECTIONS)].filter(isBroken),
  ).toEqual([]);
});

test.each(solvers)("the page of $id starts with its picture, and with when to use it and when not", ({ id }) => {
  const text = PAGES.get(solverPage(id));
  expect(text.split("\n\n")[1]).toMatch(new RegExp(`^!\\[.+\\]\\(${id}\\.jpg\\)$`));
  expect(anchorsOf(text).slice(1, 3)).toEqual(["when-to-use-it", "when-not-to-use-it"]);
});

test("every formula in the manual can be set", () => {
  const formulae = [...PAGES.values()].flatMap((text) => [...proseOf(text).matchAll(/\$+([^$]+)\$+/g)]);
  expect(formulae).not.toEqual([]);
  for (const [, formula] of formulae) katex.renderToString(formula);
});

test("an import's notes are filed under what they are about", async () => {
  const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
  const topicsOf = async (...files) => {
    const { topics } = await importFiles(files, {});
    return (pattern) => [...topics].find(([line]) => pattern.test(line))?.[1];
  };
  const tables = await topicsOf(
    file("cast.csv", "Depth (m),Temperature (C)\n0,18\n15,17.8\n30,10\n"),
    file("floor.csv", "Range (km),Depth (m)\n0,80\n4,70\n10,40\n"),
  );
  expect([/salinity/i, /goes on from its last/, /floor\.csv.*points/].map(tables)).toEqual([
    "cast",
    "cast",
    "seafloor",
  ]);
  const env =
    "'Guide'\n80\n1\n'CVW'\n0 0 100\n0 1500 /\n100 1490 /\n'A' 0\n100 1700 0 1.5 0.5 /\n1400 1700\n10\n1\n30 /\n1\n50 /\n";
  expect((await topicsOf(file("case.env", env)))(/\.flp/)).toBe("toolbox");
});
