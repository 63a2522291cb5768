import { expect, test } from "vitest";
import { course } from "../../src/lessons/course.ts";
import {
  agrees,
  brokenRule,
  changeIsMade,
  goalIsMet,
  hintFor,
  rightChoice,
  withSettings,
} from "../../src/lessons/judging.ts";
import { restoreLesson, TASK_KINDS, taskKindOf } from "../../src/lessons/lesson.ts";
import { measured, outcomeOf } from "../../src/lessons/measures.ts";
import { theoryField } from "../../src/lessons/theory.ts";
import { settings } from "../../src/lessons/writing.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { valuesOf } from "../../src/studies/scenario-numbers.ts";
import { workforceHere } from "../../src/studies/workforce.ts";
import { lossDifference } from "../support/compare.ts";
import { FORMULAE, WORKED } from "./textbook.ts";

const workforce = workforceHere();

const steps = course.flatMap((lesson) => lesson.steps);
const stepsWith = (kind) => steps.filter((step) => step[kind]);

function expectFormula({ title }, value) {
  const [expected, within] = FORMULAE[title] ?? [];
  if (title in FORMULAE) expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(within);
}

/** Every figure with a unit in the prose, outside the maths, with the values that it could stand for. */
const figuresIn = (prose) =>
  [...prose.replace(/\$+[^$]*\$+/g, "").matchAll(/(\d+(?:\.(\d+))?) ?(k?)(?:m\/s|ms?\b|Hz|dB|°|g\/m³|knots)/g)].map(
    ([text, number, decimals = "", kilo]) => ({
      text,
      is: (value) =>
        [value, ...(kilo ? [value / 1000] : [])].some((it) => Number(it.toFixed(decimals.length)) === Number(number)),
    }),
  );

const numbersIn = (value) => (typeof value === "object" && value ? Object.values(value).flatMap(numbersIn) : [value]);

test("every lesson has five steps or more, and a task of each kind", () => {
  for (const lesson of course) {
    expect(lesson.steps.length).toBeGreaterThanOrEqual(5);
    expect(new Set(lesson.steps.map(taskKindOf))).toEqual(new Set(TASK_KINDS));
  }
  const titles = steps.map(({ title }) => title);
  expect(new Set(titles).size).toBe(titles.length);
  expect(titles).toEqual(expect.arrayContaining(Object.keys({ ...FORMULAE, ...WORKED })));
});

test.each(stepsWith("experiment"))(
  "the prediction in $title comes out as the one choice without a hint",
  async (step) => {
    const { scene, experiment } = step;
    const { change, choices, stated } = experiment;
    const answerAt = async (value) =>
      (await outcomeOf(workforce, experiment, step, await withSettings(scene, [{ ...change, value }]))).answer;
    const argued = [...choices.keys()].filter((i) => !choices[i].hint);
    expect(changeIsMade(experiment, scene)).toBe(false);
    const answer = await answerAt(change.value);
    expect([rightChoice(experiment, answer)], `the answer ${answer}`).toEqual(argued);
    if (stated) expect(Math.abs(answer - stated.value)).toBeLessThanOrEqual(stated.within);
    expectFormula(step, answer);

    // A student who stops at either edge of what is accepted gets the same verdict.
    for (const value of change.within ? [change.value - change.within, change.value + change.within] : [])
      expect([rightChoice(experiment, await answerAt(value))], `at ${value}`).toEqual(argued);
  },
);

test.each(stepsWith("calculation"))(
  "the formula in $title meets the solver, and each slip its own hint",
  async (step) => {
    const { calculation } = step;
    const [byHand, ...slipped] = WORKED[step.title];
    const computed = await measured(workforce, calculation.measure, step);
    // A third of the allowance is left for the student's rounding.
    expect(Math.abs(byHand - computed), `${byHand} against ${computed}`).toBeLessThanOrEqual(
      (2 / 3) * calculation.within,
    );
    expect(Math.abs(calculation.stated.value - computed)).toBeLessThanOrEqual(calculation.stated.within);
    expect(slipped.filter((value) => agrees(calculation, value, computed))).toEqual([]);
    expect(slipped.map((value) => hintFor(calculation, value))).toEqual(calculation.slips.map(({ hint }) => hint));
    expect(hintFor(calculation, 1e6)).toBe(calculation.hint);
  },
);

test.each(stepsWith("goal"))("the goal in $title is met by its solution, and not at the start", async (step) => {
  const { scene, goal } = step;
  const solved = await withSettings(scene, goal.solution);
  const before = await measured(workforce, goal.measure, step);
  const after = await measured(workforce, goal.measure, step, solved);
  expect(
    [before, after].map((it) => goalIsMet(goal, it)),
    `${before}, then ${after}`,
  ).toEqual([false, true]);
  expect(brokenRule(goal, scene, solved)).toBeUndefined();
  expectFormula(step, after);
});

test.each(steps)("every figure in $title is in its scene, or is held to the solver", (step) => {
  const {
    question,
    explanation,
    hint,
    change,
    stated,
    from,
    to,
    solution,
    choices = [],
    slips = [],
  } = step[taskKindOf(step)];
  const known = [
    ...valuesOf(step.scene).map(({ value }) => value),
    ...numbersIn([step.scene.studies?.sonar, step.scene.studies?.footprint, solution]),
    change?.value,
    Math.abs(stated?.value),
    ...[from, to, (from + to) / 2],
  ].filter(Number.isFinite);
  const prose = [
    step.text,
    question,
    change?.instruction,
    explanation,
    hint,
    ...[...choices, ...slips].map((it) => it.hint),
  ];
  const unchecked = figuresIn(prose.join(" ")).filter(({ is }) => !known.some(is));
  expect(unchecked.map((figure) => figure.text)).toEqual([]);
});

const MATERIAL = "seabed.segments[0].basement.material";

// What a student is told to look for before explaining it: the measure is this much greater in the second ocean.
test.each([
  ["A whale at the surface", "loss", { "receivers.probes[0].depthM": 50 }, {}, 19],
  ["Is a shadow silent?", "loss", { "source.frequencyHz": 100 }, {}, 10],
  ["Room to turn", "mean-loss", {}, { "bathymetry.points[0].depthM": 2500 }, 10],
  ["A calm, sunny day", "mean-loss", {}, { "water.profiles[0].points[0].speedMps": 1511 }, 10],
  ["An imperfect mirror", "mean-loss", { [`${MATERIAL}.attenuationDbPerWavelength`]: 0 }, {}, 2],
  [
    "One month is not a year",
    "mean-loss",
    { "receivers.probes[0].depthM": 55 },
    { "receivers.probes[0].depthM": 55, "place.month": 2 },
    2,
  ],
  [
    "Is the answer the only one?",
    "mismatch",
    { [`${MATERIAL}.densityKgM3`]: 1980, [`${MATERIAL}.speedMps`]: 1700 },
    { [`${MATERIAL}.densityKgM3`]: 1980 },
    0.05,
  ],
  [
    "Mend a run",
    "solver-error",
    { "solver.settings.pe.depthStepM": 2, "solver.settings.pe.padeTerms": 6 },
    { "solver.settings.pe.depthStepM": 2 },
    0.1,
  ],
])("%s shows what it says", async (title, measure, lesser, greater, by) => {
  const step = steps.find((it) => it.title === title);
  const at = async (values) => measured(workforce, measure, step, await withSettings(step.scene, settings(values)));
  expect((await at(greater)) - (await at(lesser))).toBeGreaterThan(by);
});

test("the source of the missing beam sits on the second mode's node", async () => {
  const { scene } = steps.find(({ title }) => title === "A missing beam");
  const level = { ...scene, bathymetry: { points: [scene.bathymetry.points[0]] } };
  const { modes } = await workforce.run(level, { solver: "modes", kinds: ["modes"] });
  const vertical = Math.sqrt(((2 * Math.PI * 25) / 1500) ** 2 - modes.wavenumberRePerM[1] ** 2);
  expect(modes.wavenumberRePerM).toHaveLength(3);
  expect(Math.abs(Math.PI / vertical - scene.source.depthM)).toBeLessThan(1);
});

test.each(steps.filter(({ theory }) => theory === "lloyd"))(
  "the textbook curve lies on the field in “$title”",
  async ({ scene }) => {
    const { field } = await workforce.run(scene);
    expect(lossDifference(theoryField("lloyd", new Ocean(scene), field).lossDb, field.lossDb).median).toBeLessThan(0.1);
  },
);

test("a lesson's change cannot reach outside its scene, and a newer lesson says so", async () => {
  const [{ scene }] = course[0].steps;
  await expect(withSettings(scene, [{ path: "__proto__.polluted", value: 1 }])).rejects.toThrow(/no such value/);
  expect(() => restoreLesson({ lesson: 3 })).toThrow(/newer Sonocline/);
  const twoTasks = { ...course[0].steps[0], essay: { question: "Why?" } };
  expect(() => restoreLesson({ ...course[0], steps: [twoTasks] })).toThrow(/steps\[0\]: a step holds one task/);
});
