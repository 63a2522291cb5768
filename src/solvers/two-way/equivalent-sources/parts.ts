/** The strengths that make each part of the field. */
import { complex, mul, scale } from "../../../numerics/complex/complex.ts";
import { addToEntry, entry, setEntry } from "../../../numerics/complex/complex-array.ts";
import type { Emitter, Layout } from "./layout.ts";

/** The order in which `partsOf` gives them. Only the whole holds the true source. */
export const PARTS = ["whole", "returning", "surface", "seabed"] as const;

/** The width of the filter that tells the two directions apart. */
const FILTER_WAVELENGTHS = 2;
/** The distance over which an emitter passes from that filter to being ahead or behind. */
const HANDOVER_WAVELENGTHS = 3;

/** The waves that run towards the source along each line: half of 1 − iH, with H a Hilbert transform under a Gaussian. */
function returning({ lines, stack }: Layout, strengths: Float64Array): Float64Array {
  const part = new Float64Array(strengths.length);
  const width = (FILTER_WAVELENGTHS * stack.wavelengthM) / stack.spacingM;
  const reach = 2 * Math.ceil(2 * width) + 1;
  for (const { first, count } of lines) {
    for (let j = 0; j < count; j++) {
      setEntry(part, first + j, scale(entry(strengths, first + j), 0.5));
      for (let m = -reach; m <= reach; m += 2) {
        const from = stack.mirrored && j < m ? m - j - 1 : j - m;
        if (from < 0 || from >= count) continue;
        const tap = complex(0, -Math.exp(-0.5 * (m / width) ** 2) / (Math.PI * m));
        addToEntry(part, first + j, mul(tap, entry(strengths, first + from)));
      }
    }
  }
  return part;
}

/** For each medium and each of the first `count` parts, the strength of every emitter. */
export function partsOf(layout: Layout, strengths: Float64Array, count: number): Float64Array[][] {
  const back = count > 1 ? returning(layout, strengths) : strengths;
  const surfaceEnd = layout.lines[0].count;
  const nodeRangesM = layout.lines.flatMap(({ boundary }) => layout.boundaries[boundary].nodes.map(({ x }) => x));
  return layout.emitters.map((emitters) => {
    const parts = PARTS.map(() => new Float64Array(2 * emitters.length));
    for (const [j, { unknown, x, strength: given }] of emitters.entries()) {
      const strength = given ?? entry(strengths, unknown);
      setEntry(parts[0], j, strength);
      if (unknown === layout.unknowns) continue;
      // A mirror image runs the other way.
      const isImage = layout.stack.mirrored && x * nodeRangesM[unknown] < 0;
      if (isImage) setEntry(parts[1], j, strength);
      addToEntry(parts[1], j, entry(back, unknown), isImage ? -1 : 1);
      setEntry(parts[unknown < surfaceEnd ? 2 : 3], j, strength);
    }
    return parts.slice(0, count);
  });
}

/**
 * The parts as a receiver at range x hears them. All that comes from well ahead of it is returning and nothing from
 * well behind it is, whatever the slope there; the filter along the lines decides only for the emitters in between.
 */
export function partsSeenFrom(
  x: number,
  parts: readonly Float64Array[],
  emitters: readonly Emitter[],
  wavelengthM: number,
): readonly Float64Array[] {
  if (parts.length === 1) return parts;
  const [whole, filtered, ...rest] = parts;
  const back = new Float64Array(whole.length);
  for (let j = 0; j < emitters.length; j++) {
    const aheadM = emitters[j].x - x;
    const t = Math.min(1, Math.abs(aheadM) / (HANDOVER_WAVELENGTHS * wavelengthM));
    const certainty = t * t * t * (10 + t * (6 * t - 15));
    for (let i = 2 * j; i < 2 * j + 2; i++)
      back[i] = filtered[i] + certainty * ((aheadM > 0 ? whole[i] : 0) - filtered[i]);
  }
  return [whole, back, ...rest];
}
