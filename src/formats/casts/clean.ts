/** Drops the samples that are not of the water column, counts them, and puts the rest in order of depth. */

import { greatest, least } from "../../numerics/arrays.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { median } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import { counted, FileError } from "../text.ts";
import type { Cast } from "./cast.ts";
import type { Sample } from "./convert.ts";

/** The bounds below are empirical. */
const SLOWEST_MPS = 1350;
const FASTEST_MPS = 1750;
const DEEPEST_M = 12_000;
/** In air a conductivity cell reads below this, psu, and a pressure sensor above this depth, m. */
const DRY_SALINITY_PSU = 2;
const DRY_DEPTH_M = 3;
const DEEP_START_M = 20;
/** A cell that is still filling gains more than this factor from one sample to the next. */
const WETTING_GAIN = 1.25;
/** No water changes this fast from one sample of a falling probe to the next, m/s. */
const FAILURE_JUMP_MPS = 15;
const UNSTEADY_STEP_MPS = 1;
const LONGEST_GLITCH_M = 25;
/** A depth this far, and this many usual steps, from the median of the samples within reach is a spike. */
const SPIKE = { leastM: 5, steps: 20, reach: 10, mostJumps: 8 };
/** Below the seasonal thermocline, a change this large within this distance is worth a look. */
const SUSPECT = { belowM: 150, changeMps: 5, withinM: 10 };
/** There, a lasting step this large and this steep is a thermistor that has failed. */
const BROKEN = { changeMps: 30, gradientPerS: 1 };
/** Two rows at one depth that differ by more than this, m/s, are not the same water. */
const SAME_WATER_MPS = 1;

/** What the cleaning found, for the gate to judge. */
export interface Cleaned {
  /** Strictly ascending in depth, and never empty. */
  readonly samples: Sample[];
  /** How many rows held a measurement in the water, and how many of those were bad or contradicted another. */
  readonly measured: number;
  readonly lost: number;
  readonly sorted: boolean;
  readonly rows: number;
}

const stepsOf = (samples: readonly Sample[]): number[] =>
  samples.slice(1).map((it, i) => it.depthM - samples[i].depthM);

function withoutAir(samples: readonly Sample[]): Sample[] {
  const deepestM = greatest(samples.map((sample) => sample.depthM));
  const salty =
    median(samples.filter((it) => it.depthM > deepestM / 2).map((it) => it.salinityPsu ?? NaN)) > 2 * DRY_SALINITY_PSU;
  const isDry = ({ depthM, salinityPsu = NaN }: Sample): boolean =>
    depthM < 0 || (salty && depthM < DRY_DEPTH_M && salinityPsu < DRY_SALINITY_PSU);
  let wasDry = false;
  return samples.filter((sample, i) => {
    const { depthM = Infinity, salinityPsu = 0 } = samples[i + 1] ?? {};
    const filling = depthM < 2 * DRY_DEPTH_M && salinityPsu > WETTING_GAIN * (sample.salinityPsu ?? NaN);
    wasDry = isDry(sample) || (wasDry && salty && filling && sample.depthM < DRY_DEPTH_M);
    return !wasDry;
  });
}

/** After a jump, an expendable probe either soon recovers or has lost its wire. */
function untilFailure(samples: readonly Sample[]): Sample[] {
  // Between the points of a coarse export, real water may change by as much.
  if (!(median(stepsOf(samples)) < DRY_DEPTH_M)) return [...samples];
  const kept = samples.slice(0, 1);
  for (let i = 1; i < samples.length; i++) {
    const last = kept[kept.length - 1];
    const change = (k: number): number => Math.abs(samples[k].speedMps - last.speedMps);
    const inReach = (k: number): boolean => samples[k]?.depthM - last.depthM < LONGEST_GLITCH_M;
    if (last.depthM > DRY_DEPTH_M && inReach(i) && change(i) > FAILURE_JUMP_MPS) {
      while (inReach(i) && change(i) > FAILURE_JUMP_MPS / 3) i++;
      if (!inReach(i)) return withoutUnsteadyEnd(kept);
    }
    kept.push(samples[i]);
  }
  return kept;
}

function withoutUnsteadyEnd(samples: readonly Sample[]): Sample[] {
  const steady = samples.findLastIndex(
    (it, i) => i === 0 || Math.abs(it.speedMps - samples[i - 1].speedMps) <= UNSTEADY_STEP_MPS,
  );
  return samples.slice(0, steady + 1);
}

/** A pressure spike would pass for the bottom of the cast, or hide every sample above it. */
function withoutDepthSpikes(samples: readonly Sample[]): Sample[] {
  const depths = samples.map((sample) => sample.depthM);
  const steps = stepsOf(samples).map(Math.abs);
  const limitM = Math.max(SPIKE.leastM, SPIKE.steps * median(steps));
  const nearJump = new Set(
    depths.flatMap((z, i) =>
      Math.abs(z - depths[i - 1]) > limitM
        ? Array.from({ length: 2 * SPIKE.reach }, (_, k) => i - SPIKE.reach + k)
        : [],
    ),
  );
  return samples.filter(({ depthM }, i) => {
    if (!nearJump.has(i)) return true;
    // Along a steady descent, however it is spaced, a sample is the median of a window centred on it.
    const reach = Math.min(SPIKE.reach, i, depths.length - 1 - i);
    const offM = Math.abs(depthM - median(depths.slice(i - reach, i + reach + 1)));
    if (offM <= limitM) return true;
    // A glider that idles at the surface then dives in many long steps, where a spike makes only two.
    const near = steps.slice(Math.max(0, i - SPIKE.reach), i + SPIKE.reach).sort((a, b) => b - a);
    return offM <= SPIKE.reach * (near[SPIKE.mostJumps] ?? 0);
  });
}

/** Each sample that lies deeper than all before it. */
function descent(samples: readonly Sample[]): Sample[] {
  let reachedM = -Infinity;
  return samples.filter(({ depthM }) => {
    const deeper = depthM > reachedM;
    if (deeper) reachedM = depthM;
    return deeper;
  });
}

const spanOf = (samples: readonly Sample[]): number =>
  greatest(samples.map((it) => it.depthM)) - least(samples.map((it) => it.depthM));

/** Whether the rows follow an instrument through the water, in small steps that sometimes turn back. */
function isRecord(samples: readonly Sample[]): boolean {
  const steps = stepsOf(samples);
  const turns = Math.min(steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length);
  return turns > 3 && median(steps.map(Math.abs)) < spanOf(samples) / 8;
}

function oneWay(samples: readonly Sample[], reading: Reading): Sample[] {
  const turn = samples.reduce((deepest, sample, i) => (sample.depthM > samples[deepest].depthM ? i : deepest), 0);
  const halves = { down: samples.slice(0, turn + 1), up: samples.slice(turn).reverse() };
  const [downM, upM] = [spanOf(halves.down), spanOf(halves.up)];
  let direction: "down" | "up" = downM >= upM / 2 ? "down" : "up";
  if (Math.min(downM, upM) > 0.2 * Math.max(downM, upM)) {
    direction = reading.choose(
      "direction",
      "Which half of the cast?",
      { down: "The way down", up: "The way up" },
      direction,
    );
  }
  const half = halves[direction];
  if (half.length < samples.length)
    reading.note(
      "leftOut",
      `${counted(samples.length - half.length, "sample")} on the way ${direction === "down" ? "up" : "down"}.`,
    );
  return half;
}

function noteSuspect(samples: readonly Sample[], reading: Reading): void {
  let from = 0;
  for (const [i, sample] of samples.entries()) {
    while (from < i - 1 && sample.depthM - samples[from].depthM > SUSPECT.withinM) from++;
    const change = Math.abs(sample.speedMps - samples[from].speedMps);
    const stretch = Math.max(1, (sample.depthM - samples[from].depthM) / SUSPECT.withinM);
    if (sample.depthM < SUSPECT.belowM || change < SUSPECT.changeMps * stretch) continue;
    const where = `${withUnit(change, "m/s", 2)} between ${withUnit(samples[from].depthM, "m", 5)} and ${withUnit(sample.depthM, "m", 5)}`;
    reading.note(
      "assumed",
      `The abrupt change of ${where} is kept as real. If the probe had failed or hit the seabed, set a greatest depth.`,
    );
    return;
  }
}

/** Down to a step in temperature that no deep water has, and from which the record never returns. */
function untilBroken(samples: readonly Sample[]): Sample[] {
  const last = samples[samples.length - 1];
  const end = samples.findIndex((sample, i) => {
    const above = samples[Math.max(0, i - 1)];
    const change = sample.speedMps - above.speedMps;
    const steep = Math.abs(change) > Math.max(BROKEN.changeMps, BROKEN.gradientPerS * (sample.depthM - above.depthM));
    return above.depthM > SUSPECT.belowM && steep && (last.speedMps - above.speedMps) / change > 0.5;
  });
  return samples.slice(0, end < 0 ? undefined : end);
}

const isUsable = ({ depthM, speedMps }: Sample): boolean =>
  depthM <= DEEPEST_M && speedMps >= SLOWEST_MPS && speedMps <= FASTEST_MPS;

export function cleanSamples(all: readonly Sample[], cast: Cast, reading: Reading): Cleaned {
  const { name, origin } = cast;
  let samples = [...all];
  const keep = (kept: Sample[], why: string): void => {
    if (!kept.length) {
      throw new FileError(
        name,
        undefined,
        `no sample is usable: ${all.length ? `${counted(samples.length, "sample")} ${why}` : "there are none"}.`,
      );
    }
    if (kept.length < samples.length)
      reading.note("leftOut", `${counted(samples.length - kept.length, "sample")} ${why}.`);
    samples = kept;
  };
  keep(
    samples.filter(({ depthM, speedMps }) => Number.isFinite(depthM + speedMps)),
    "flagged as bad or missing",
  );
  const recorded = origin !== "typed" || isRecord(samples);
  keep(
    recorded && origin !== "expendable" ? withoutAir(samples) : samples.filter((it) => it.depthM >= 0),
    "in air, or with the sensor still wetting",
  );
  keep(
    samples.filter(({ depthM }) => depthM <= DEEPEST_M),
    `below ${DEEPEST_M} m, deeper than any sea`,
  );
  keep(
    samples.filter(({ speedMps }) => speedMps >= SLOWEST_MPS && speedMps <= FASTEST_MPS),
    `with a speed that no water has, outside ${SLOWEST_MPS} to ${FASTEST_MPS} m/s`,
  );
  if (origin === "expendable" || (cast.expendable && stepsOf(samples).every((step) => step >= 0)))
    keep(untilFailure(samples), "where the probe had failed");
  if (recorded) keep(withoutDepthSpikes(samples), "with a spike in depth");
  const sorted = !recorded && stepsOf(samples).some((step) => step < 0);
  if (recorded) samples = oneWay(samples, reading);
  else if (sorted) {
    reading.note("changed", "The rows are sorted by depth.");
    samples.sort((a, b) => a.depthM - b.depthM);
  }
  const contradicts = (it: Sample, i: number): boolean =>
    it.depthM === samples[i - 1]?.depthM && Math.abs(it.speedMps - samples[i - 1].speedMps) > SAME_WATER_MPS;
  const contradicted = recorded ? 0 : samples.filter(contradicts).length;
  keep(descent(samples), "at a depth already passed");
  if (!cast.speedMps && !cast.salinityPsu && !reading.has("max-depth"))
    keep(untilBroken(samples), "below a step in temperature that only a failed probe makes");
  if (origin !== "typed" || reading.has("max-depth")) {
    const deepestM = reading.chooseNumber(
      "max-depth",
      "Down to what depth is the cast good, in metres?",
      samples[samples.length - 1].depthM,
      0,
      DEEPEST_M,
    );
    keep(
      samples.filter(({ depthM }) => depthM <= deepestM),
      `below ${withUnit(deepestM, "m")}`,
    );
  }
  noteSuspect(samples, reading);
  // Blank rows count only above a profile that starts deep: there they are the cast, and the rest its extension.
  const topM = samples[0].depthM;
  const wet = all.filter(({ depthM, blank }) =>
    blank ? topM > DEEP_START_M && depthM < topM : !(recorded && depthM < DRY_DEPTH_M),
  );
  return {
    samples,
    measured: wet.length,
    lost: wet.filter((it) => !isUsable(it)).length + contradicted,
    sorted,
    rows: all.length,
  };
}
