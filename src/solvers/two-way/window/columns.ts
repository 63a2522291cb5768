/** Columns of interleaved pressure on a window's depths, and their handover to a march. */
import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { lagrangeWeights } from "../../../numerics/approximation/lagrange.ts";
import { ZERO } from "../../../numerics/complex/complex.ts";
import { weightedSum } from "../../../numerics/complex/complex-array.ts";
import type { Ocean } from "../../../ocean/ocean.ts";
import type { Job } from "../../core/contract.ts";
import { smoothStep } from "./frame.ts";
import type { Layout } from "./layout.ts";

/** A column for each of the layout's ranges, at all its depths. */
export interface Columns {
  readonly whole: Float32Array[];
  /** Empty unless the maps are wanted. */
  readonly returning: Float32Array[];
}

/** The factor from p to the plane problem's pressure. An echo's focus on the axis is held to what J₀ allows. */
export const spreadingOf = ({ scenario }: Job, { frame }: Layout): ((rangeM: number) => number) =>
  scenario.source.geometry === "line"
    ? () => 1
    : (rangeM) => Math.sqrt(Math.max(rangeM, frame.wavelengthM / Math.PI ** 2));

export const scaled = (column: Float32Array, factor: number): Float32Array => column.map((value) => factor * value);

/** a + factor × b */
export const sum = (a: Float32Array, b: Float32Array, factor = 1): Float32Array =>
  a.map((value, i) => value + factor * b[i]);

export function rowPicker(fromM: Float64Array, wantedM: Float64Array): (column: Float32Array) => Float32Array {
  const rowOf = new Map(Array.from(fromM, (depthM, row) => [depthM, row]));
  const rows = Array.from(wantedM, (depthM) => rowOf.get(depthM) as number);
  return (column) => new Float32Array(2 * rows.length).map((_, i) => column[2 * rows[i >> 1] + (i & 1)]);
}

const STENCIL = 4;

/**
 * A column as the start of a march through `ocean`: cubics through its values at the even depths, faded out where those
 * end in a half-space. No cubic reaches across a free or rigid boundary, beyond which the values are zero.
 */
export function startingField(
  { depthsM, evenM, fadeM }: Layout,
  column: Float32Array,
  ocean: Ocean,
): NonNullable<Job["startingField"]> {
  const fade = (depthM: number): number => (fadeM ? smoothStep((evenM[evenM.length - 1] - depthM) / fadeM) : 1);
  const values = Float64Array.from(rowPicker(depthsM, evenM)(column), (value, i) => value * fade(evenM[i >> 1]));
  const stepM = evenM[1] - evenM[0];
  const placeOf = (depthM: number): number => (depthM - evenM[0]) / stepM;
  const stack = ocean.columnAt(0);
  const first = stack.above.kind === "half-space" ? 0 : Math.max(0, Math.ceil(placeOf(stack.topM) - 1e-6));
  const deepest = stack.below.kind === "half-space" ? Infinity : Math.floor(placeOf(stack.bottomM) + 1e-6);
  const last = Math.min(evenM.length - 1, deepest);
  const count = Math.min(STENCIL, last - first + 1);
  return (depthM) => {
    const place = placeOf(depthM);
    const isAbove = stack.above.kind === "free" && depthM < stack.topM;
    if (count < 1 || isAbove || place < first - 1 || place > last + 1) return ZERO;
    const start = clamp(Math.floor(place) - 1, first, last + 1 - count);
    return weightedSum(lagrangeWeights(count, place - start), values, start, 1);
  };
}
