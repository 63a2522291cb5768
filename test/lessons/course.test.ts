import { describe, expect, test } from "vitest";
import { course } from "../../src/lessons/course.ts";
import { changeIsMade, restoreLesson, rightChoice, withChange } from "../../src/lessons/lesson.ts";
import { outcomeOf } from "../../src/lessons/measures.ts";
import { theoryField } from "../../src/lessons/theory.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { valuesOf } from "../../src/studies/scenario-numbers.ts";
import { workforceHere } from "../../src/studies/workforce.ts";
import { lossDifference } from "../support/compare.ts";

const workforce = workforceHere();

/** For each step, the choice that its explanation argues for. */
const ARGUED = [
  [1, 1, 2],
  [2, 2],
  [2, 0],
  [0, 0],
  [2, 2],
  [1, 2],
  [1, 2],
  [0, 2],
  [2, 0],
  [1, 2],
  [0, 0],
  [1, 0],
];

/** Every figure with a unit in the prose, outside the maths, with the values that it could stand for. */
const figuresIn = (prose) =>
  [...prose.replace(/\$+[^$]*\$+/g, "").matchAll(/(\d+(?:\.(\d+))?) ?(k?)(?:m\/s|m\b|Hz|dB|°)/g)].map(
    ([text, number, decimals = "", kilo]) => ({
      text,
      is: (value) =>
        [value, ...(kilo ? [value / 1000] : [])].some((it) => Number(it.toFixed(decimals.length)) === Number(number)),
    }),
  );

describe.each(course.map((lesson, i) => ({ ...lesson, argued: ARGUED[i] })))("$title", ({ steps, argued }) => {
  test.each(steps.map((step, i) => ({ ...step, choice: argued[i] })))(
    "$title",
    async ({ scene, text, experiment, choice }) => {
      const { change, stated, question, explanation } = experiment;
      expect(changeIsMade(experiment, scene)).toBe(false);
      const { answer } = await outcomeOf(workforce, experiment, scene, withChange(experiment, scene));
      expect(rightChoice(experiment, answer), `the answer ${answer}`).toBe(choice);
      if (stated) expect(Math.abs(answer - stated.value)).toBeLessThanOrEqual(stated.within);

      // A student who stops at either edge of what is accepted gets the same verdict.
      for (const value of change.within ? [change.value - change.within, change.value + change.within] : []) {
        const edge = await outcomeOf(workforce, experiment, scene, withChange({ change: { ...change, value } }, scene));
        expect(rightChoice(experiment, edge.answer), `the answer ${edge.answer} at ${value}`).toBe(choice);
      }

      const known = [
        ...valuesOf(scene).map(({ value }) => value),
        ...Object.values(scene.studies?.sonar ?? {}),
        change.value,
        stated?.value,
      ].filter(Number.isFinite);
      const unchecked = figuresIn([text, question, change.instruction, explanation].join(" ")).filter(
        ({ is }) => !known.some(is),
      );
      expect(unchecked.map((figure) => figure.text)).toEqual([]);
    },
  );
});

test.each(course.flatMap(({ steps }) => steps).filter(({ theory }) => theory === "lloyd"))(
  "the textbook curve lies on the field in “$title”",
  async ({ scene }) => {
    const { field } = await workforce.run(scene);
    expect(lossDifference(theoryField("lloyd", new Ocean(scene), field).lossDb, field.lossDb).median).toBeLessThan(0.1);
  },
);

test("a lesson's change cannot reach outside its scene, and a newer lesson says so", () => {
  const [{ scene }] = course[0].steps;
  expect(() => withChange({ change: { path: "__proto__.polluted", value: 1 } }, scene)).toThrow(/no such value/);
  expect(() => restoreLesson({ lesson: 2 })).toThrow(/newer Sonocline/);
});
