/** Reads the pressure at fixed points, again and again. */
import { simplexOperators } from "./scheme/simplex-operators.ts";
import type { Spot, Wave } from "./scheme/wave.ts";

/** The kernel reads this many points of one element at once. */
const PACK = 4;
const PACKS_AT_ONCE = 1000;

/** Returns what gives the pressure at each spot times `scale`, and 0 where there is no spot. */
export function* samplerOf(
  wave: Wave,
  spots: readonly (Spot | undefined)[],
  scale: number,
): Generator<void, () => Float32Array> {
  const { kernel, mesh } = wave;
  const packs: { element: number; points: number[] }[] = [];
  const open = new Map<number, number[]>();
  for (let point = 0; point < spots.length; point++) {
    const element = spots[point]?.element;
    if (element === undefined) continue;
    const points = open.get(element);
    if (points && points.length < PACK) points.push(point);
    else open.set(element, packs[packs.push({ element, points: [point] }) - 1].points);
  }
  const operatorsOf = packs.map(({ element }) => simplexOperators(mesh.dimension, mesh.elements[element].order));
  const table = Int32Array.from(packs.flatMap(({ element }, i) => [wave.addressOf(element), operatorsOf[i].modes]));
  const weightCount = PACK * operatorsOf.reduce((sum, { modes }) => sum + modes, 0);
  const sums = kernel.store(table);
  const weights = kernel.allocate(4 * weightCount);
  // The slot after the last pack stays zero.
  const slotCount = PACK * packs.length + 1;
  const out = kernel.allocate(4 * slotCount);
  const slots = new Int32Array(spots.length).fill(slotCount - 1);

  let address = weights;
  for (const [i, { points }] of packs.entries()) {
    const { basis, modes } = operatorsOf[i];
    const view = kernel.f32(address, PACK * modes);
    const values = new Float64Array(modes);
    for (const [place, point] of points.entries()) {
      slots[point] = PACK * i + place;
      basis.values((spots[point] as Spot).barycentric, values);
      for (let m = 0; m < modes; m++) view[PACK * m + place] = values[m];
    }
    address += view.byteLength;
    if (i % PACKS_AT_ONCE === 0) yield;
  }
  const packCount = packs.length;
  return () => {
    kernel.call.weigh(sums, packCount, weights, out);
    const values = kernel.f32(out, slotCount);
    const pressures = new Float32Array(slots.length);
    for (let i = 0; i < slots.length; i++) pressures[i] = scale * values[slots[i]];
    return pressures;
  };
}
