/** The mode follower: phase speed, group speed and attenuation of a few modes as one thing in the scenario changes. */
import { type Complex, complex, scale, sqrt, square } from "../../../numerics/complex/complex.ts";
import { followZero } from "../../../numerics/roots/follow-zero.ts";
import { during, type Work } from "../../../numerics/steps.ts";
import { withMaterials } from "../../../ocean/material.ts";
import { hasWater, Ocean } from "../../../ocean/ocean.ts";
import type { Material, Scenario } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Job } from "../../core/contract.ts";
import type { Curve, Finding } from "../../core/results.ts";
import { DepthEquation } from "../finder/equation.ts";
import type { Precision } from "../finder/find-modes.ts";
import { airyProblem } from "./layers.ts";
import type { AiryOptions } from "./options.ts";

interface Parameter {
  readonly label: string;
  readonly unit: string;
  readonly span: number;
  valueIn(ocean: Ocean): number;
  scaled(scenario: Scenario, factor: number): Scenario;
}

/** Points on each side of the scenario's own value. */
export const POINTS_EACH_WAY = 20;
const DB_PER_KM = 20_000 * Math.LOG10E;

function withFasterSeabed(scenario: Scenario, factor: number): Scenario {
  const faster = (material: Material): Material => ({ ...material, speedMps: factor * material.speedMps });
  return { ...scenario, seabed: { segments: scenario.seabed.segments.map((it) => withMaterials(it, faster)) } };
}

const PARAMETERS: Readonly<Record<AiryOptions["follow"], Parameter>> = {
  frequency: {
    label: "Frequency",
    unit: "Hz",
    span: 0.5,
    valueIn: ({ scenario }) => scenario.source.frequencyHz,
    scaled: (s, factor) => ({ ...s, source: { ...s.source, frequencyHz: factor * s.source.frequencyHz } }),
  },
  "water-depth": {
    label: "Water depth",
    unit: "m",
    span: 0.5,
    valueIn: (ocean) => ocean.seafloor.value(0),
    scaled: (s, factor) => ({
      ...s,
      bathymetry: { points: s.bathymetry.points.map((it) => ({ ...it, depthM: factor * it.depthM })) },
    }),
  },
  "seabed-speed": {
    label: "Seabed speed, of the scenario's",
    unit: "%",
    span: 0.1,
    valueIn: () => 100,
    scaled: withFasterSeabed,
  },
};

/** @param modes the number and wavenumber of each mode to follow */
export function* followModes(
  { scenario, ocean, options }: Job<AiryOptions>,
  precision: Precision,
  modes: readonly { number: number; k: Complex }[],
): Work<{ curves: Curve[]; findings: Finding[] }> {
  const parameter = PARAMETERS[options.follow];
  const factorAt = (point: number): number => 1 + ((options.followSpan ?? parameter.span) * point) / POINTS_EACH_WAY;
  const equations = new Map<number, DepthEquation>();
  const equationAt = (point: number): DepthEquation | undefined => {
    if (equations.has(point)) return equations.get(point);
    const changed = parameter.scaled(scenario, factorAt(point));
    const column = new Ocean(changed).columnAt(0);
    if (!hasWater(column)) return undefined;
    const window = { ...scenario.selection, leaky: options.leakyModes };
    const { guide, method } = airyProblem(
      column,
      angularFrequency(changed.source),
      window,
      options.basementGradientPerS,
    );
    const equation = new DepthEquation(guide, precision, method);
    if (Number.isInteger(point)) equations.set(point, equation);
    latest = { point, equation };
    return equation;
  };
  let latest: { point: number; equation: DepthEquation } | undefined;
  /** The zero that is followed is λ/ω², which changes little with frequency. */
  const correct = (point: number, slownessSquared: Complex): Complex => {
    const equation = latest?.point === point ? latest.equation : equationAt(point);
    if (!equation) return complex(NaN);
    const { omega } = equation.guide;
    return scale(equation.correction(scale(slownessSquared, omega ** 2)), omega ** -2);
  };

  const size = 2 * POINTS_EACH_WAY + 1;
  const lines = modes.map(() => [0, 1, 2].map(() => new Float64Array(size).fill(NaN)));
  const ended = new Set<number>();
  for (const [i, { number, k }] of modes.entries()) {
    const start = scale(square(k), angularFrequency(scenario.source) ** -2);
    for (const way of [-1, 1]) {
      const following = followZero((point, z) => correct(way * point, z), start, POINTS_EACH_WAY);
      const zeros = yield* during(i / modes.length, i / modes.length, following);
      if (zeros.length <= POINTS_EACH_WAY) ended.add(number);
      for (const [point, zero] of zeros.entries()) {
        const equation = equationAt(way * point);
        if (!equation) continue;
        const slowness = sqrt(zero);
        const { omega } = equation.guide;
        const values = [
          1 / slowness.re,
          equation.groupSpeedMps(scale(zero, omega ** 2)),
          DB_PER_KM * omega * Math.max(0, slowness.im),
        ];
        for (const [j, value] of values.entries()) lines[i][j][POINTS_EACH_WAY + way * point] = value;
      }
    }
  }

  const curves = [
    ["Phase speed", "m/s"],
    ["Group speed", "m/s"],
    ["Attenuation", "dB/km"],
  ].map(([label, unit], j) => ({
    title: `${label} of the followed modes`,
    x: {
      label: parameter.label,
      unit: parameter.unit,
      values: Float64Array.from({ length: size }, (_, i) => parameter.valueIn(ocean) * factorAt(i - POINTS_EACH_WAY)),
    },
    y: { label, unit },
    series: modes.map(({ number }, i) => ({ name: `Mode ${number}`, values: lines[i][j] })),
  }));
  const message = `A curve ends where its mode reaches cutoff or the follower no longer converges: mode ${[...ended].join(", ")}.`;
  return { curves, findings: ended.size ? [{ kind: "note", message }] : [] };
}
