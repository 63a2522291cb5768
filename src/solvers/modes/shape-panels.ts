import type { Work } from "../../numerics/steps.ts";
import type { Accuracy } from "../core/results.ts";
import type { ModeSet } from "./mode-set.ts";
import { FAINTEST } from "./range-factors.ts";

/** The kernel multiplies this many depths at a time. */
export const PANEL = 8;

/** A mode is left out where it has fallen to this share of its peak, or of the strongest mode. */
export const NEGLIGIBLE: Readonly<Record<Accuracy, number>> = { preview: 1e-5, standard: 1e-7, fine: 1e-9 };
/** An imaginary part is left out where it is this share of the real part: an error in phase, radians. */
const NEARLY_REAL: Readonly<Record<Accuracy, number>> = { preview: 1e-2, standard: 1e-3, fine: 1e-5 };

/** Mode shapes at the receivers, as the kernel takes them: value [panel][mode][depth in the panel]. */
export interface ShapePanels {
  readonly re: Float32Array;
  readonly im: Float32Array;
  /** For each panel, the first mode whose real part counts there, and the first whose imaginary part does. */
  readonly firstRe: Int32Array;
  readonly firstIm: Int32Array;
}

/** The panels of ψ, or of |ψ|² if `squared`. */
export function* shapePanels(
  modes: Pick<ModeSet, "samplerAt">,
  chosen: readonly number[],
  depthsM: Float64Array,
  accuracy: Accuracy,
  squared: boolean,
): Work<ShapePanels> {
  const count = chosen.length;
  const panelCount = Math.ceil(depthsM.length / PANEL);
  const panels = {
    re: new Float32Array(panelCount * count * PANEL),
    im: new Float32Array(squared ? 0 : panelCount * count * PANEL),
    firstRe: new Int32Array(panelCount).fill(count),
    firstIm: new Int32Array(panelCount).fill(count),
  };
  const sample = modes.samplerAt(depthsM);
  const [re, im] = [new Float32Array(panelCount * PANEL), new Float32Array(panelCount * PANEL)];
  for (let m = 0; m < count; m++) {
    sample(chosen[m], re, im);
    if (squared) packSquares(panels, m, count, re, im);
    else pack(panels, m, count, re, im, accuracy);
    yield m / count;
  }
  return panels;
}

function pack(
  panels: ShapePanels,
  m: number,
  count: number,
  re: Float32Array,
  im: Float32Array,
  accuracy: Accuracy,
): void {
  let peak = 0;
  for (let j = 0; j < re.length; j++) if (Math.abs(re[j]) > peak) peak = Math.abs(re[j]);
  // A leaky mode grows without bound in the half-space, but a normalised one is never far above 1 in the stack.
  const floor = NEGLIGIBLE[accuracy] * Math.min(peak, 1);
  const nearlyReal = NEARLY_REAL[accuracy];
  for (let panel = 0; panel < panels.firstRe.length; panel++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let j = panel * PANEL, to = (panel * count + m) * PANEL; j < (panel + 1) * PANEL; j++, to++) {
      const sizeRe = Math.abs(re[j]);
      const sizeIm = Math.abs(im[j]);
      if (sizeRe > FAINTEST) panels.re[to] = re[j];
      if (sizeIm > FAINTEST) panels.im[to] = im[j];
      sumRe += sizeRe;
      sumIm += sizeIm;
    }
    if (sumRe > floor && m < panels.firstRe[panel]) panels.firstRe[panel] = m;
    if (sumIm > floor + nearlyReal * sumRe && m < panels.firstIm[panel]) panels.firstIm[panel] = m;
  }
}

function packSquares(panels: ShapePanels, m: number, count: number, re: Float32Array, im: Float32Array): void {
  for (let j = 0; j < re.length; j++) {
    const squared = re[j] * re[j] + im[j] * im[j];
    if (squared <= FAINTEST) continue;
    const panel = Math.floor(j / PANEL);
    panels.re[(panel * count + m) * PANEL + (j % PANEL)] = squared;
    if (m < panels.firstRe[panel]) panels.firstRe[panel] = m;
  }
}
