import { linesThrough, linspace } from "../numerics/approximation/interpolation.ts";
import { seededNormal, seededRandom } from "../numerics/random.ts";
import { withMaterials } from "../ocean/material.ts";
import { Ocean } from "../ocean/ocean.ts";
import { axisValues } from "../ocean/receivers.ts";
import type { Material, Profile, Scenario } from "../ocean/scenario.ts";
import type { EnsembleSettings } from "../ocean/study-settings.ts";
import { ProfileCurve } from "../ocean/water/profile.ts";
import { salinityOf } from "../ocean/water/temperature.ts";
import type { Field, Finding } from "../solvers/core/results.ts";
import { quantileOf } from "./difference.ts";
import { approveRuns, distinctFindings, type OnProgress, probeOf, spread, type Workforce } from "./workforce.ts";

export const PERCENTILES = [5, 25, 50, 75, 95] as const;

export interface Ensemble {
  /** Those finished. */
  readonly members: number;
  readonly depthM: number;
  readonly rangesM: Float64Array;
  /** The loss along the first probe's depth at each of PERCENTILES. */
  readonly percentilesDb: readonly Float64Array[];
  readonly findings: readonly Finding[];
}

const WAVES = 24;
/** A climatology errs by 1 m/s below 1000 m, against 6 above (Argo floats). */
const DEEP_SHARE = 1 / 6;
const POINTS_PER_CORRELATION = 3;
const MOST_ADDED_POINTS = 200;

/** Every depth times `factor`, or times as little more as keeps the source and the first probe in the water. */
function deepened(scenario: Scenario, factor: number): Scenario {
  const { seafloor } = new Ocean(scenario);
  const afloat = [{ rangeM: 0, depthM: scenario.source.depthM }, probeOf(scenario)];
  const used = Math.max(
    factor,
    ...afloat.map(({ rangeM, depthM }) => Math.min(1, (1.05 * depthM) / seafloor.value(rangeM))),
  );
  const points = scenario.bathymetry.points.map((point) => ({ ...point, depthM: used * point.depthM }));
  return { ...scenario, bathymetry: { ...scenario.bathymetry, points } };
}

/**
 * One seeded ocean. The water's speed gains a random function of depth, the same at all ranges, with covariance
 * σ² exp(−Δz²/2L²). All the seabed's speeds shift together, and its losses scale together, log-normally.
 */
export function ensembleMember(scenario: Scenario, settings: EnsembleSettings, index: number): Scenario {
  const { water, seabed, bathymetry } = scenario;
  const normal = seededNormal(Math.floor(seededRandom(settings.seed)() * 2 ** 31) + index);
  const floorM = bathymetry.points.reduce((deepest, point) => Math.max(deepest, point.depthM), 0);
  const { correlationM = floorM / 5, speedSigmaMps, steadyBelowM = Infinity, depthSigmaPercent = 0 } = settings;
  const waves = Array.from({ length: WAVES }, () => ({ k: normal() / correlationM, a: normal(), b: normal() }));
  const anomaly = (z: number): number =>
    (speedSigmaMps / Math.sqrt(WAVES)) *
    (DEEP_SHARE + (1 - DEEP_SHARE) / (1 + (z / steadyBelowM) ** 8)) *
    waves.reduce((sum, { k, a, b }) => sum + a * Math.cos(k * z) + b * Math.sin(k * z), 0);
  const added = linspace(
    0,
    floorM,
    Math.min(MOST_ADDED_POINTS, 2 + Math.ceil((POINTS_PER_CORRELATION * floorM) / correlationM)),
  );
  const perturb = (profile: Profile): Profile => {
    const curve = new ProfileCurve(profile, water.depthInterpolation);
    const fresh = added.filter((z) => curve.depthsM.every((own) => Math.abs(own - z) > added[1] / 4));
    const salinity = linesThrough(profile.points, "depthM", salinityOf);
    const points = [...Float64Array.from([...curve.depthsM, ...fresh]).sort()].map((depthM) => ({
      depthM,
      salinityPsu: salinity.value(depthM),
      speedMps: curve.speed(depthM) + anomaly(depthM),
      attenuationDbPerWavelength: curve.attenuation(depthM),
    }));
    return speedSigmaMps ? { ...profile, points } : profile;
  };

  const shiftMps = settings.seabedSpeedSigmaMps * normal();
  const logNormal = (percent: number): number => Math.exp(Math.sqrt(Math.log1p((percent / 100) ** 2)) * normal());
  const factor = logNormal(settings.seabedAttenuationSigmaPercent);
  const vary = (it: Material): Material => ({
    ...it,
    speedMps: it.speedMps + shiftMps,
    attenuationDbPerWavelength: factor * it.attenuationDbPerWavelength,
  });
  const segments = seabed.segments.map((segment) => withMaterials(segment, vary));
  const varied = { ...scenario, water: { ...water, profiles: water.profiles.map(perturb) }, seabed: { segments } };
  return depthSigmaPercent ? deepened(varied, logNormal(depthSigmaPercent)) : varied;
}

export async function ensemble(
  workforce: Workforce,
  scenario: Scenario,
  settings: EnsembleSettings,
  onProgress?: OnProgress<Ensemble>,
): Promise<Ensemble> {
  const { depthM } = probeOf(scenario);
  const rangesM = axisValues(scenario.receivers.ranges);
  const request = { kinds: ["field"], grid: { rangesM, depthsM: Float64Array.of(depthM) } } as const;
  await approveRuns(workforce, settings.members, scenario, request);
  const findings: Finding[] = [];
  const summary = (curves: readonly Float32Array[]): Ensemble => {
    const sorted = Array.from(rangesM, (_, i) => Float32Array.from(curves, (curve) => curve[i]).sort());
    const percentilesDb = PERCENTILES.map((percent) =>
      Float64Array.from(sorted, (values) => quantileOf(values, percent / 100)),
    );
    return { members: curves.length, depthM, rangesM, percentilesDb, findings: distinctFindings(findings) };
  };
  const runMember = async (index: number): Promise<Float32Array> => {
    const result = await workforce.run(ensembleMember(scenario, settings, index), request);
    findings.push(...result.findings);
    return (result.field as Field).lossDb;
  };
  const every = Math.ceil(settings.members / 30);
  const curves = await spread(workforce, [...Array(settings.members).keys()], runMember, (fraction, soFar) => {
    const done = soFar.filter((curve) => curve !== undefined);
    if (onProgress && done.length % every === 0) onProgress(fraction, summary(done));
  });
  return summary(curves);
}
