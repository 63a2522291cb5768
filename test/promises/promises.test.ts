// The files beside this one are frozen: add to them, and never edit what is there.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unpackLink } from "../../src/formats/link.ts";
import { fromLink, openFiles } from "../../src/index.ts";
import { restoreLesson } from "../../src/lessons/lesson.ts";
import { promisedNames } from "./names.mjs";

const bytesOf = (name) => readFileSync(new URL(name, import.meta.url));
const textOf = (name) => bytesOf(name).toString().trim();

test.each(
  textOf("released.txt")
    .split("\n")
    .map((line) => line.split(/: ?/)),
)("%s keeps its released names", (holder, names) => {
  expect(new Map(promisedNames).get(holder)).toEqual(expect.arrayContaining(names.split(" ").filter(Boolean)));
});

test.each(["scenario-1", "scenario-1-pulse", "scenario-1-place", "scenario-1-across"])(
  "the version-1 file %s and its link open whole",
  async (stem) => {
    const [name, stored] = [`${stem}.json`, JSON.parse(textOf(`${stem}.json`))];
    expect((await openFiles([{ name, bytes: bytesOf(name) }])).scenario).toMatchObject(stored);
    expect(fromLink(textOf(`${stem}.link`))).toMatchObject(stored);
  },
);

test("a version-1 lesson file and its link open whole", () => {
  const stored = JSON.parse(textOf("lesson-1.json"));
  expect(restoreLesson(stored)).toMatchObject(stored);
  expect(restoreLesson(unpackLink("lesson", textOf("lesson-1.link")))).toMatchObject(stored);
});
