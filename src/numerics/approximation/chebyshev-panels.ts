/** Several complex functions of one variable, as polynomials on panels that are halved until they fit. */
import type { Steps } from "../steps.ts";
import { chebyshevBasis } from "./lagrange.ts";

const PANEL_DEGREE = 10;
const PANEL_BASIS = chebyshevBasis(-1, 1, PANEL_DEGREE + 1);
export const PANEL_NODES = PANEL_BASIS.nodes;
const ALTERNATING = PANEL_BASIS.barycentric;
/** The matrix, by rows, that takes values at the nodes to slopes there. */
export const PANEL_DERIVATIVE = Float64Array.from([...PANEL_NODES.keys()].flatMap((q) => [...PANEL_BASIS.slopesAt(q)]));

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Panel extends Span {
  /** A row for each node and a column for each function, real and imaginary parts interleaved. */
  readonly values: Float64Array;
}

export const placeIn = ({ from, to }: Span, t: number): number => ((1 - t) * from + (1 + t) * to) / 2;

export interface Fitting {
  /** The edges of the first panels, ascending. */
  readonly edges: readonly number[];
  /** The functions at some places, laid out as in a Panel. */
  sample(places: Float64Array): Steps<Float64Array>;
  /** Columns whose indices are equal modulo this are of one family, and errors are judged by its largest value. */
  readonly families: number;
  /** No family is taken to be smaller than this fraction of the largest. */
  readonly faintest: number;
  /** What a value at x counts for. */
  weight(x: number): number;
  /** An error over a narrower panel than this at x counts for less, in proportion. */
  narrow(x: number): number;
  readonly tolerance: number;
  readonly mostPanels: number;
}

/** For each family, the largest weighted value and the weighted size of the last two Chebyshev coefficients. */
function measure(panel: Panel, { families, weight }: Fitting): { sizes: Float64Array; tails: Float64Array } {
  const { values } = panel;
  const width = values.length / PANEL_NODES.length;
  const weights = PANEL_NODES.map((t) => weight(placeIn(panel, t)));
  const heaviest = Math.max(...weights);
  const [sizes, tails] = [new Float64Array(families), new Float64Array(families)];
  for (let part = 0; part < width; part++) {
    const family = (part >> 1) % families;
    let last = 0;
    let lastButOne = 0;
    for (let j = 0; j <= PANEL_DEGREE; j++) {
      const value = values[j * width + part];
      sizes[family] = Math.max(sizes[family], Math.abs(value) * weights[j]);
      last += ALTERNATING[j] * value;
      lastButOne += 2 * ALTERNATING[j] * PANEL_NODES[j] * value;
    }
    tails[family] = Math.max(tails[family], (heaviest * (Math.abs(last) + Math.abs(lastButOne))) / PANEL_DEGREE);
  }
  return { sizes, tails };
}

/** The panels in ascending order, and whether all of them met the tolerance. */
export function* fitPanels(fitting: Fitting): Steps<{ panels: Panel[]; converged: boolean }> {
  const { edges, families, faintest, tolerance, mostPanels } = fitting;
  const panels: Panel[] = [];
  const largest = new Float64Array(families);
  let spans: Span[] = edges.slice(1).map((to, i) => ({ from: edges[i], to }));
  let converged = true;
  while (spans.length) {
    const places = new Float64Array(spans.length * PANEL_NODES.length);
    for (const [i, span] of spans.entries()) {
      for (let j = 0; j <= PANEL_DEGREE; j++) places[i * PANEL_NODES.length + j] = placeIn(span, PANEL_NODES[j]);
    }
    const values = yield* fitting.sample(places);
    const length = values.length / spans.length;
    const fresh = spans.map(({ from, to }, i) => ({ from, to, values: values.subarray(i * length, (i + 1) * length) }));
    const measures = fresh.map((panel) => measure(panel, fitting));
    for (const { sizes } of measures) largest.set(largest.map((size, family) => Math.max(size, sizes[family])));
    const least = faintest * Math.max(...largest);
    spans = [];
    for (const [i, panel] of fresh.entries()) {
      const middle = placeIn(panel, 0);
      const allowed = tolerance * Math.max(1, fitting.narrow(middle) / (panel.to - panel.from));
      const fits = measures[i].tails.every((tail, family) => tail <= allowed * Math.max(least, largest[family]));
      if (fits || panels.length + spans.length + fresh.length - i >= mostPanels) {
        panels.push(panel);
        converged &&= fits;
      } else spans.push({ from: panel.from, to: middle }, { from: middle, to: panel.to });
    }
  }
  return { panels: panels.sort((a, b) => a.from - b.from), converged };
}
