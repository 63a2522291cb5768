import { type Complex, complex, mul } from "../../numerics/complex/complex.ts";
import type { Work } from "../../numerics/steps.ts";
import type { Column } from "../../ocean/ocean.ts";
import { angularFrequency } from "../../ocean/source.ts";
import type { Job } from "../core/contract.ts";
import { progress, reported } from "../core/progress.ts";
import type { Block, ModeTerm } from "../core/results.ts";
import { excitation } from "./excitation.ts";
import { isIncoherent, sumModes } from "./field-sum.ts";
import type { ModeSet } from "./mode-set.ts";
import { modesResult } from "./modes-result.ts";
import { RangeFactors } from "./range-factors.ts";
import { chosenModes, selectionFindings } from "./selection.ts";
import { shapePanels } from "./shape-panels.ts";

/** The progress at which the modes are found, the "modes" result is given, and the shapes are at the receivers. */
const FOUND = 0.45;
const LISTED = 0.5;
const SAMPLED = 0.6;

function keyOf({ scenario }: Job, inputs: unknown): string {
  const { water, bathymetry, seabed, surface, source, selection } = scenario;
  const limits = [selection.minPhaseSpeedMps, selection.maxPhaseSpeedMps];
  return JSON.stringify([inputs, water, bathymetry, seabed, surface, source.frequencyHz, limits]);
}

function termsAt({ grid, scenario }: Job, modes: ModeSet, chosen: number[], amplitudes: Complex[]): ModeTerm[] {
  const rangeM = grid.rangesM[0];
  const wavenumbers = chosen.map((m) => modes.wavenumbers[m]);
  const factors = new Float32Array(4 * chosen.length);
  // Started at the receiver, the factors lack e^(ikr).
  new RangeFactors(wavenumbers, amplitudes, scenario.source, rangeM).write(rangeM, factors);
  const sample = modes.samplerAt(grid.depthsM.subarray(0, 1));
  const re = new Float32Array(1);
  const im = new Float32Array(1);
  return chosen.map((m, i) => {
    sample(m, re, im);
    return { k: wavenumbers[i], amplitude: mul(complex(re[0], im[0]), complex(factors[4 * i], factors[4 * i + 1])) };
  });
}

/** The modes that `runModes` finds, or has found, from the same arguments. */
export const rememberedModes = (job: Job, inputs: unknown, find: () => Work<ModeSet>): Generator<Block, ModeSet> =>
  job.memo.reuse("modes", keyOf(job, inputs), () => reported(0, FOUND, find()));

/**
 * A whole run of a range-independent mode solver, given its finder.
 * @param inputs names the finder and all that it depends on besides the ocean, the frequency and the phase-speed
 *   limits; while these stay the same, the modes and their shapes at the receivers are reused
 */
export function* runModes(
  job: Job,
  column: Column,
  inputs: unknown,
  find: () => Work<ModeSet>,
): Generator<Block, void> {
  const { scenario, grid, accuracy, memo } = job;
  const { source, selection } = scenario;
  const key = keyOf(job, inputs);
  const modes = yield* rememberedModes(job, inputs, find);
  const count = modes.wavenumbers.length;
  for (const finding of [...modes.findings, ...selectionFindings(scenario, count)]) yield { kind: "finding", finding };

  if (job.kinds.includes("modes") && job.part.index === 0) {
    const listing = modesResult(modes, column, angularFrequency(source), grid.depthsM[grid.depthsM.length - 1]);
    yield { kind: "results", results: { modes: yield* reported(FOUND, LISTED, listing) } };
  }
  if (!job.kinds.includes("field")) return;

  const chosen = chosenModes(selection, count);
  const squared = isIncoherent(job);
  const shapes = yield* memo.reuse("mode shapes", [key, chosen, [...grid.depthsM], accuracy, squared], () =>
    reported(LISTED, SAMPLED, shapePanels(modes, chosen, grid.depthsM, accuracy, squared)),
  );
  const wavenumbers = chosen.map((m) => modes.wavenumbers[m]);
  const amplitudes = excitation(modes, chosen, scenario, column);
  if (job.modeTerms) yield { kind: "results", results: { modeTerms: termsAt(job, modes, chosen, amplitudes) } };
  const factors = new RangeFactors(wavenumbers, amplitudes, source);
  let points = 0;
  for (const block of sumModes(job, shapes, factors)) {
    points += block.lossDb.length;
    yield block;
    const share = (points * job.part.count) / (grid.rangesM.length * grid.depthsM.length);
    yield progress(SAMPLED + (1 - SAMPLED) * Math.min(1, share));
  }
}
