import { type Complex, complex } from "../complex/complex.ts";

/** Five evenly spaced values, and the two halves if a parabola does not fit them. */
interface Panel {
  readonly values: readonly Complex[];
  readonly halves?: (Panel | undefined)[];
}

/** Through a, b and c at t = 0, 1 and 2. */
function parabola(a: Complex, b: Complex, c: Complex, t: number): Complex {
  const wa = ((t - 1) * (t - 2)) / 2;
  const wb = t * (2 - t);
  const wc = (t * (t - 1)) / 2;
  return complex(wa * a.re + wb * b.re + wc * c.re, wa * a.im + wb * b.im + wc * c.im);
}

/**
 * A costly function on [0, 1] as parabolas. It is evaluated only near where it is asked for, and only as finely as the
 * tolerance needs, down to panels `narrowest` wide. The answers do not depend on the order of the questions.
 */
export function lazyTable(
  f: (x: number) => Complex,
  panelCount: number,
  tolerance: number,
  narrowest: number,
): (x: number) => Complex {
  const panelOf = (from: number, width: number, a: Complex, b: Complex, c: Complex): Panel => {
    const values = [a, f(from + width / 4), b, f(from + (3 * width) / 4), c];
    const misses = (i: number): boolean => {
      const { re, im } = parabola(a, b, c, i / 2);
      // The parabolas in use are half as wide, and so 8 times closer.
      return Math.hypot(re - values[i].re, im - values[i].im) > 8 * tolerance;
    };
    return { values, halves: width > narrowest && (misses(1) || misses(3)) ? [undefined, undefined] : undefined };
  };
  const roots: Panel[] = new Array(panelCount);
  const edges: Complex[] = new Array(panelCount + 1);
  const edge = (i: number): Complex => {
    edges[i] ??= f(i / panelCount);
    return edges[i];
  };
  return (x) => {
    const i = Math.min(panelCount - 1, Math.floor(x * panelCount));
    let width = 1 / panelCount;
    let from = i * width;
    roots[i] ??= panelOf(from, width, edge(i), f(from + width / 2), edge(i + 1));
    for (let panel = roots[i]; ; ) {
      const { values, halves } = panel;
      width /= 2;
      const half = x < from + width ? 0 : 1;
      from += half * width;
      const k = 2 * half;
      if (!halves) return parabola(values[k], values[k + 1], values[k + 2], (2 * (x - from)) / width);
      panel = halves[half] ?? panelOf(from, width, values[k], values[k + 1], values[k + 2]);
      halves[half] = panel;
    }
  };
}
