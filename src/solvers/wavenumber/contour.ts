/**
 * The path of the wavenumber integral and its trapezoid rule. With v = jΔ − iε and s(v) = a ln(1 + e^(v/a)),
 *   kᵣ = lowest + s(v) − s(v − span).
 * The path leaves the real axis at the angle ε/a, runs ε below it in even steps, and returns at a phase-speed limit.
 * Its samples crowd towards both ends, so the rule has no end error: all that remains is the field from one period
 * 2π/Δ farther on, damped by e^(−2πε/Δ). Without a limit, a smooth taper ends the path beyond the slowest wave.
 */
import {
  add,
  type Complex,
  complex,
  div,
  exp,
  log,
  mul,
  neg,
  ONE,
  scale,
  sub,
  ZERO,
} from "../../numerics/complex/complex.ts";
import { type Guide, peakWavenumber } from "./guide.ts";
import type { Resolution } from "./mesh.ts";

export interface Contour {
  /** Δ, ε and a, 1/m. */
  readonly step: number;
  readonly offset: number;
  readonly bend: number;
  readonly lowest: number;
  /** Infinite if the taper ends the path. */
  readonly span: number;
  /** The taper is 1/(1 + e^((kᵣ − middle)/width)). */
  readonly taper: { readonly middle: number; readonly width: number };
  /** Samples have first ≤ j < end; those with evenFrom ≤ j < evenTo lie at lowest + jΔ − iε. */
  readonly first: number;
  readonly end: number;
  readonly evenFrom: number;
  readonly evenTo: number;
}

export interface Sample {
  readonly kr: Complex;
  /** dkᵣ, with the taper. */
  readonly weight: Complex;
}

/** The period over the farthest range. What is not analytic needs a path nearer the axis, and so a longer period. */
const periodRatio = ({ analytic }: Guide): number => (analytic ? 2 : 8);

/** The angle at which the path leaves the axis. Solid layers have complex modes that it must not enclose. */
function departure({ analytic, above, below, sourceWavenumber }: Guide, offset: number): number {
  const close = offset < 0.01 * sourceWavenumber.re;
  if (!analytic && !close) return 0.02;
  return (above.media.length || below.media.length) && !close ? Math.PI / 16 : Math.PI / 6;
}

/** @param periodM if set, replaces the automatic period */
export function contourOf(guide: Guide, { nearestM, farthestM, nepers }: Resolution, periodM?: number): Contour {
  const period = periodM ?? periodRatio(guide) * farthestM;
  const step = (2 * Math.PI) / period;
  const offset = nepers / period;
  const bend = offset / departure(guide, offset);
  // The taper's poles leave an error of e^(−π width r), and it is within e^(−nepers) of 1 at the slowest wave.
  // The rule sees those poles from one period back too, where the offset has amplified them by e^nepers.
  const width = nepers / (Math.PI * Math.min(nearestM, Math.max(period - farthestM, farthestM) / 2));
  const middle = Math.max(peakWavenumber(guide, nearestM, nepers), guide.lowest) + nepers * width;
  // The offset amplifies errors by e^(εr), which is at most half as many nepers again.
  const faded = middle + 1.5 * nepers * width;
  const straight = 1.5 * nepers * bend;
  const { lowest, highest } = guide;
  const span = highest < faded ? highest - lowest : Infinity;
  const endsStrongly = guide.source.geometry === "line" && lowest === 0;
  const reach = bend * ((endsStrongly ? 1 : 0.6) * nepers + Math.log(1 + bend / guide.sourceWavenumber.re));
  const end = Math.ceil(Math.min(span + reach, span < Infinity ? Infinity : faded - lowest) / step);
  const evenFrom = Math.min(end, Math.ceil(straight / step));
  const evenTo = Math.max(evenFrom, Math.min(end, Math.floor((span - straight) / step)));
  const first = -Math.ceil(reach / step);
  return { step, offset, bend, lowest, span, taper: { middle, width }, first, end, evenFrom, evenTo };
}

/** 1/(1 + e^(−z)) */
function logistic(z: Complex): Complex {
  if (Math.abs(z.re) > 36) return z.re > 0 ? ONE : ZERO;
  return div(ONE, add(ONE, exp(neg(z))));
}

/** ln(1 + e^z) */
function softRamp(z: Complex): Complex {
  if (z.re > 0) return add(z, softRamp(neg(z)));
  if (z.re > -18) return log(add(ONE, exp(z)));
  return z.re > -700 ? exp(z) : ZERO;
}

export function sampleOf({ step, offset, bend, lowest, span, taper, evenFrom, evenTo }: Contour, j: number): Sample {
  let kr = complex(lowest + j * step, -offset);
  let slope = ONE;
  if (j < evenFrom || j >= evenTo) {
    const start = complex((j * step) / bend, -offset / bend);
    const finish = complex((j * step - span) / bend, -offset / bend);
    kr = add(complex(lowest), scale(sub(softRamp(start), softRamp(finish)), bend));
    slope = sub(logistic(start), logistic(finish));
  }
  const fade = logistic(scale(sub(complex(taper.middle), kr), 1 / taper.width));
  return { kr, weight: scale(mul(slope, fade), step) };
}
