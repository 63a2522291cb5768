/** The material of an element: the ocean's 1/ρc² and ρ, projected on linear functions. */
import { LOSS_TANGENT_PER_DB } from "../../../ocean/material.ts";
import type { Column } from "../../../ocean/ocean.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { nearestMaterial } from "./node-line.ts";
import type { Fluid, Graded } from "./scheme/element.ts";

/** An upright line through an element, one of a quadrature over its base. */
export interface Chord {
  readonly column: Column;
  readonly weight: number;
  readonly topM: number;
  readonly bottomM: number;
  /** The element's barycentric coordinates at the two ends. */
  readonly top: readonly number[];
  readonly bottom: readonly number[];
}

const GAUSS_OFFSET = 0.5 / Math.sqrt(3);
/** A steeper fit, as across an interface inside the element, is flattened so that the material stays positive. */
const MOST_VARIATION = 0.5;
const UNIFORM = 1e-7;

/** The linear part of 1/f, from the means of f λᵢ: 1/(1 − ε) has the mean 1 + ⟨ε²⟩ and the slope of ε. */
function reciprocalOf(moments: readonly number[]): Graded {
  const corners = moments.length;
  const mean = moments.reduce((sum, moment) => sum + moment, 0);
  const variations = moments.map((moment) => (corners + 1) * (1 - (corners * moment) / mean));
  const largest = Math.max(...variations.map(Math.abs));
  const kept = largest < UNIFORM ? 0 : Math.min(1, MOST_VARIATION / largest);
  const meanSquare = variations.reduce((sum, it) => sum + (kept * it) ** 2, 0) / (corners * (corners + 1));
  return { mean: (1 + meanSquare) / mean, slopes: variations.slice(1).map((it) => kept * (it - variations[0])) };
}

/**
 * The loss is matched at the angular frequency `omega`, where the speed c (1 − iδ) gives
 * k² = (ω² + iω × loss) (1 − δ²) / (c (1 + δ²))² with loss = 2ωδ/(1 − δ²).
 */
export function fluidOf(chords: readonly Chord[], omega: number, onLand: Material): Fluid {
  const [compliances, densities] = [chords[0].top.map(() => 0), chords[0].top.map(() => 0)];
  let total = 0;
  let absorption = 0;
  for (const { column, weight, topM, bottomM, top, bottom } of chords) {
    const facesM = [column.topM, ...column.media.map((medium) => medium.bottomM)];
    const cutsM = [topM, ...facesM.filter((z) => z > topM && z < bottomM), bottomM];
    for (let piece = 1; piece < cutsM.length; piece++) {
      const lengthM = cutsM[piece] - cutsM[piece - 1];
      for (const offset of [-GAUSS_OFFSET, GAUSS_OFFSET]) {
        const depthM = cutsM[piece] - lengthM * (0.5 + offset);
        const { speedMps, densityKgM3, attenuationDbPerWavelength } = nearestMaterial(column, depthM) ?? onLand;
        const delta = LOSS_TANGENT_PER_DB * attenuationDbPerWavelength;
        const compliance = (1 - delta ** 2) / (densityKgM3 * (speedMps * (1 + delta ** 2)) ** 2);
        const share = weight * lengthM;
        const t = (depthM - topM) / (bottomM - topM);
        for (let i = 0; i < top.length; i++) {
          const moment = share * (top[i] + t * (bottom[i] - top[i]));
          compliances[i] += moment * compliance;
          densities[i] += moment * densityKgM3;
        }
        total += share;
        absorption += (share * compliance * 2 * omega * delta) / (1 - delta ** 2);
      }
    }
  }
  const [stiffness, lightness] = [compliances, densities].map((sums) => reciprocalOf(sums.map((sum) => sum / total)));
  return { stiffness, lightness, lossPerS: absorption / compliances.reduce((sum, it) => sum + it, 0) };
}
