import { DEGREE } from "../numerics/angles.ts";
import { abs, arg, scale, square } from "../numerics/complex/complex.ts";
import { problemsOf } from "../ocean/checks/problems.ts";
import { InputError } from "../ocean/errors.ts";
import { wavenumber } from "../ocean/material.ts";
import { materialAt, Ocean } from "../ocean/ocean.ts";
import { formatDistance } from "../ocean/quantities.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { angularFrequency } from "../ocean/source.ts";
import { SILENCE_DB } from "../solvers/core/results.ts";
import { sideOf } from "../solvers/layers/side.ts";
import { LayerStack } from "../solvers/layers/stack.ts";

interface CriticalAngle {
  readonly name: string;
  readonly grazingDeg: number;
}

/** The seabed's plane-wave reflection coefficient, for the time factor exp(−iωt). */
export interface Reflection {
  readonly grazingDeg: Float64Array;
  readonly magnitude: Float64Array;
  readonly phaseDeg: Float64Array;
  readonly lossDb: Float64Array;
  readonly criticalAngles: readonly CriticalAngle[];
  /** What the scenario holds that a plane wave on a flat seabed does not see. */
  readonly notes: readonly string[];
}

const PHASE_TOLERANCE = 1e-5;
/** At exactly 0° a seabed that matches the water gives 0/0. */
const SHALLOWEST_DEG = 1e-4;

/** Of the seabed under the given range, at the source's frequency. */
export function seabedReflection(scenario: Scenario, anglesDeg: ArrayLike<number>, rangeM = 0): Reflection {
  const error = problemsOf(scenario).find(({ severity }) => severity === "error");
  if (error) throw new InputError(error.message);
  const grazingDeg = Float64Array.from(anglesDeg);
  const outside = grazingDeg.find((angle) => !(angle >= 0 && angle <= 90));
  if (outside !== undefined) throw new InputError(`A grazing angle lies between 0° and 90°, not at ${outside}°.`);
  const column = new Ocean(scenario).columnAt(rangeM);
  const water = column.media.find(({ kind }) => kind === "water");
  if (!water) throw new InputError(`There is no water at ${formatDistance(rangeM)}.`);

  const omega = angularFrequency(scenario.source);
  const side = sideOf(column, water, 1);
  const { speedMps, densityKgM3, attenuationDbPerWavelength } = side.inside;
  const stack = new LayerStack(side, { omega, densityKgM3, tolerance: PHASE_TOLERANCE });
  const k = wavenumber(omega, speedMps, attenuationDbPerWavelength);
  const roughnessM = side.media[0]?.roughnessM ?? column.belowRoughnessM;
  const coefficients = Array.from(grazingDeg, (angle) => {
    const theta = Math.max(angle, SHALLOWEST_DEG) * DEGREE;
    // Kirchhoff's coherent loss at a rough face: exp(−2 (k σ sin θ)²).
    const coherent = Math.exp(-2 * (k.re * roughnessM * Math.sin(theta)) ** 2);
    return scale(stack.reflection(square(scale(k, Math.cos(theta)))), coherent);
  });

  const top = side.media[0]?.at(water.bottomM);
  const basement = materialAt(column, column.bottomM + 1);
  const speeds: [string, number | undefined][] = [
    [basement ? "Sediment" : "Critical", top?.speedMps],
    [top ? "Basement" : "Critical", basement?.speedMps],
    ["Shear", basement?.shearSpeedMps],
  ];
  const buried =
    side.media.length > 0 && (column.belowRoughnessM > 0 || side.media.slice(1).some((it) => it.roughnessM));
  const magnitude = Float64Array.from(coefficients, abs);
  return {
    grazingDeg,
    magnitude,
    phaseDeg: Float64Array.from(coefficients, (value) => arg(value) / DEGREE),
    lossDb: magnitude.map((value) => Math.min(SILENCE_DB, -20 * Math.log10(value))),
    criticalAngles: speeds.flatMap(([name, c = 0]) =>
      c > speedMps ? [{ name, grazingDeg: Math.acos(speedMps / c) / DEGREE }] : [],
    ),
    notes: buried ? ["The roughness of buried interfaces is left out."] : [],
  };
}
