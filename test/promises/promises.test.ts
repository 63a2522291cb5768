// The files beside this one are frozen: add to them, and never edit what is there.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unpackLink } from "../../src/formats/link.ts";
import { fromLink, openFiles } from "../../src/index.ts";
import { answersCsv, handInsIn, rowsOf } from "../../src/lessons/answers.ts";
import { MEASURES, restoreLesson } from "../../src/lessons/lesson.ts";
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

test("a version-2 lesson file and its link open whole", () => {
  const stored = JSON.parse(textOf("lesson-2.json"));
  expect(restoreLesson(stored)).toMatchObject(stored);
  expect(restoreLesson(unpackLink("lesson", textOf("lesson-2.link")))).toMatchObject(stored);
});

test("version-1 answers open whole from their file and their link, and their table keeps its columns", () => {
  const stored = JSON.parse(textOf("answers-1.json"));
  expect(["json", "link"].flatMap((ending) => handInsIn(textOf(`answers-1.${ending}`)))).toEqual([stored, stored]);
  expect(answersCsv(rowsOf(stored, "file"), "")).toMatch(
    /^student,file,lesson,step,title,kind,question,first_answer,last_answer,tries,result,ocean_link\b/,
  );
});

test("a lesson may still name every measure", () => {
  const names = `loss mean-loss mode-count group-speed critical-angle reflection-loss first-arrival ray-error solver-error
    detection-range normal-loss echo-delay ray-landing turning-depth zone-range cutoff-depth beat-length received-level
    porpoise-exposure mismatch`;
  expect(Object.keys(MEASURES)).toEqual(expect.arrayContaining(names.split(/\s+/)));
});
