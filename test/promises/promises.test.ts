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

test("a version-1 scenario file and its link open whole", async () => {
  const stored = JSON.parse(textOf("scenario-1.json"));
  expect((await openFiles([{ name: "scenario-1.json", bytes: bytesOf("scenario-1.json") }])).scenario).toMatchObject(
    stored,
  );
  expect(fromLink(textOf("scenario-1.link"))).toMatchObject(stored);
});

test("a version-1 lesson file and its link open whole", () => {
  const stored = JSON.parse(textOf("lesson-1.json"));
  expect(restoreLesson(stored)).toMatchObject(stored);
  expect(restoreLesson(unpackLink("lesson", textOf("lesson-1.link")))).toMatchObject(stored);
});
