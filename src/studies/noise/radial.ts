/** The loss in every band along one radial: by Automatic's wave method, and by rays from where they hold or must do. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { axisOf, greatest } from "../../numerics/arrays.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Grid } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { AUTOMATIC } from "../../solvers/automatic.ts";
import { prepare } from "../../solvers/core/prepare.ts";
import {
  type Accuracy,
  type Field,
  type Finding,
  intensityOf,
  lossOf,
  SILENCE_DB,
} from "../../solvers/core/results.ts";
import { runHere } from "../../solvers/core/run.ts";
import { rayLimits } from "../../solvers/rays/validity.ts";
import { quantileOf } from "../difference.ts";
import { atFrequency, distinctFindings } from "../workforce.ts";
import type { Effort, RadialLosses, RadialRequest } from "./radial-types.ts";
import { rayIntensities } from "./ray-bands.ts";
import { waveIntensity } from "./wave-band.ts";

/** `waveS` is the longest that one band's wave method may take. A preview's error is small beside that of the averaging. */
const EFFORTS: Readonly<Record<Effort, { waveS: number; accuracy: Accuracy; rays: number; stride: number }>> = {
  rough: { waveS: 0.02, accuracy: "preview", rays: 100, stride: 3 },
  preview: { waveS: 0.08, accuracy: "preview", rays: 200, stride: 1 },
  standard: { waveS: 0.25, accuracy: "preview", rays: 400, stride: 1 },
  fine: { waveS: 5, accuracy: "standard", rays: 2000, stride: 1 },
};
/** Rays overstate the mean level by 0.7 dB in water 17 wavelengths deep, and by 0.1 dB in 33. */
const RAY_WAVELENGTHS = 30;
const DEPTHS = 20;
const MOST_STEP_DB = 2;
/** Automatic's patience is for a run at standard accuracy, which takes about this many previews. */
const PREVIEWS_PER_STANDARD = 4;

function gridFor(ocean: Ocean, { rangesM, depthsM }: RadialRequest): { grid: Grid; deepestM: number } {
  const endM = 1.2 * rangesM[rangesM.length - 1];
  const deepestM = greatest(
    [0, endM, ...ocean.seafloor.knots.filter((r) => r > 0 && r < endM)].map((r) => ocean.seafloor.value(r)),
  );
  const sampled = [...linspace(0.04, 0.99, DEPTHS)].map((t) => deepestM * t ** 1.5);
  return {
    grid: { rangesM, depthsM: axisOf([...sampled, ocean.scenario.source.depthM, ...depthsM]) },
    deepestM,
  };
}

function lossesOf(ocean: Ocean, { rangesM, depthsM }: Grid, intensity: Float64Array): Float32Array {
  const lossDb = new Float32Array(intensity.length).fill(SILENCE_DB);
  for (const [i, rangeM] of rangesM.entries()) {
    const topM = ocean.waterTopAt(rangeM);
    const floorM = ocean.seafloor.value(rangeM);
    for (let j = 0, at = i * depthsM.length; j < depthsM.length && depthsM[j] <= floorM; j++, at++) {
      if (depthsM[j] >= topM && intensity[at] > 0) lossDb[at] = lossOf(intensity[at]);
    }
  }
  return lossDb;
}

/** What is left once the fringes are averaged away; notes on single fields do not apply to a sum of bands. */
const lasting = (findings: readonly Finding[]): Finding[] =>
  findings.flatMap(({ kind, message, harmDb, fringesOnly }) =>
    kind === "approximates" && harmDb !== 0 && !fringesOnly ? [{ kind, message, harmDb }] : [],
  );

function stepBetween(waves: Float32Array, rays: Float32Array, { rangesM, depthsM }: Grid): number | undefined {
  const isCompared = (at: number): boolean =>
    rangesM[Math.floor(at / depthsM.length)] > rangesM[rangesM.length - 1] / 10 &&
    Math.max(waves[at], rays[at]) < SILENCE_DB;
  const gaps = Array.from(waves).flatMap((lossDb, at) => (isCompared(at) ? [Math.abs(lossDb - rays[at])] : []));
  return gaps.length ? quantileOf(Float64Array.from(gaps).sort(), 0.5) : undefined;
}

async function toneLosses(
  ocean: Ocean,
  grid: Grid,
  { frequenciesHz: [frequencyHz], effort }: RadialRequest,
): Promise<RadialLosses> {
  const accuracy = effort === "rough" ? "preview" : effort;
  const { field, solver, findings } = await runHere(atFrequency(ocean.scenario, frequencyHz), {
    kinds: ["field"],
    grid,
    accuracy,
    patienceS: 10 * EFFORTS[effort].waveS,
  });
  const lossDb = lossesOf(ocean, grid, Float64Array.from((field as Field).lossDb, intensityOf));
  return { ...grid, lossDb: [lossDb], solvers: [solver], findings: findings.filter(({ kind }) => kind !== "note") };
}

/** The scenario's range runs along the radial. A solver that it names is used for every band. */
export async function radialLosses(given: Scenario, request: RadialRequest): Promise<RadialLosses> {
  const { frequenciesHz, frequenciesPerBand } = request;
  const { waveS, accuracy, rays, stride } = EFFORTS[request.effort];
  const ocean = new Ocean(given);
  const { grid, deepestM } = gridFor(ocean, request);
  if (!frequenciesPerBand) return toneLosses(ocean, grid, request);

  // Methods are judged on evenly spaced ranges, since it is the far ones that make up the area.
  const endM = grid.rangesM[grid.rangesM.length - 1];
  const even = { rangesM: linspace(endM / 12, endM, 12), depthsM: grid.depthsM };
  const doubtsOfRays = (frequencyHz: number): Finding[] =>
    rayLimits({ ocean, scenario: atFrequency(given, frequencyHz), grid: even, kinds: ["field"] }).findings;
  const sourceWavelengths = (frequencyHz: number): number =>
    (ocean.seafloor.value(0) * frequencyHz) / ocean.waterAt(0)(given.source.depthM).speedMps;
  const isAutomatic = given.solver.id === AUTOMATIC;
  const raysFrom =
    given.solver.id === "rays"
      ? 0
      : isAutomatic
        ? frequenciesHz.findLastIndex((f) => sourceWavelengths(f) < RAY_WAVELENGTHS || doubtsOfRays(f).length > 0) + 1
        : Infinity;

  const lossDb: Float32Array[] = [];
  const solvers: string[] = [];
  const findings: Finding[] = [];
  for (const [band, frequencyHz] of frequenciesHz.entries()) {
    if (band >= raysFrom) break;
    if (band % stride) {
      lossDb.push(lossDb[band - 1]);
      solvers.push(solvers[band - 1]);
      continue;
    }
    const { outline } = await prepare(atFrequency(given, frequencyHz), {
      grid: even,
      accuracy,
      patienceS: PREVIEWS_PER_STANDARD * waveS,
    });
    if (isAutomatic && outline.solver === "rays") break;
    findings.push(...lasting(outline.findings));
    solvers.push(outline.solver);
    lossDb.push(
      lossesOf(
        ocean,
        grid,
        await waveIntensity(ocean, frequencyHz, frequenciesPerBand, grid, outline.solver, accuracy),
      ),
    );
  }

  const waves = lossDb.length;
  if (waves === frequenciesHz.length) return { ...grid, lossDb, solvers, findings: distinctFindings(findings) };
  const traced = rayIntensities(given, frequenciesHz.slice(Math.max(0, waves - 1)), grid, deepestM, rays).map((it) =>
    lossesOf(ocean, grid, it),
  );
  const stepDb = waves && stride === 1 ? stepBetween(lossDb[waves - 1], traced[0], grid) : undefined;
  const from = withUnit(frequenciesHz[waves], "Hz", 2);
  if (stepDb === undefined || stepDb > MOST_STEP_DB) {
    // Rays that meet the wave method in the band below have shown that these doubts do not matter.
    findings.push(...lasting(doubtsOfRays(frequenciesHz[waves])));
    if (stepDb)
      findings.push({
        kind: "approximates",
        message: `Rays take over from ${from}, and in the band below they differ from the wave method by ${stepDb.toFixed(1)} dB. A finer accuracy keeps waves for longer.`,
      });
  }
  return {
    ...grid,
    lossDb: [...lossDb, ...traced.slice(waves ? 1 : 0)],
    solvers: frequenciesHz.map((_, band) => solvers[band] ?? "rays"),
    stepDb,
    findings: distinctFindings(findings),
  };
}
