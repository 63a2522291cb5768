/**
 * Hankel transforms ∫ f(x) e^(iφ(x)) Jν(ρx) x dx of smooth f, at a cost that does not grow with φ or ρ.
 * Jν is split into two waves of phase φ ± ρx. Where a wave's phase runs steadily, Levin's rule (1982) gives its
 * antiderivative by collocation; pieces are halved towards a stationary point until Gauss's rule resolves them.
 */
import { PANEL_NODES, type Panel, panelDerivative, placeIn, type Span } from "./chebyshev-panels.ts";
import { type Complex, exp, scale, timesI } from "./complex.ts";
import { setEntry } from "./complex-array.ts";
import { gaussLegendre } from "./gauss-legendre.ts";
import { Kernel } from "./kernel.ts";
import { binary, type Exports } from "./kernels/built/levin.ts";
import type { Steps } from "./steps.ts";

/** φ and φ′, with Im φ bounded below. */
export interface Phase {
  at(x: number): Complex;
  slope(x: number): Complex;
}

/** "direct" takes Gauss's rule everywhere, so that its cost grows with the phase. */
export type Quadrature = "levin" | "direct";

const GAUSS = gaussLegendre(20);
/** The most phase, over half a piece, for which that rule is good to 1e-6. The next four are empirical. */
const GAUSS_PHASE = 20;
/** Levin's rule needs this much phase over half a piece, at a rate that varies by no more than LEVIN_SPREAD. */
const LEVIN_PHASE = 6;
const LEVIN_SPREAD = 3;
/** With this much, the antiderivative is the one smooth one, so it cancels against that of a like neighbour. */
const CANCELLING_PHASE = 40;
/** Jν(ρx) can count as part of f while ρ times half a piece is below this. */
const SMOOTH_BESSEL = 1.5;
/** The least ρx at which the kernel can split Jν into waves. */
const SPLIT_ARGUMENT = 8;
const POINTS_PER_STEP = 100_000;

const DERIVATIVE = panelDerivative();
const [LOWER_END, UPPER_END, BOTH_ENDS] = [1, 2, 3];
type Wave = -1 | 0 | 1;

/** Where a rule's points and values lie in the kernel's memory. */
interface Laid {
  readonly piece: number;
  readonly values: number;
}

/** A panel, or a part of it from halving. */
class Piece implements Span {
  readonly from: number;
  readonly to: number;
  readonly half: number;
  readonly slopes: Complex[];
  /** The bounds of Re φ′ and of |Im φ′|. */
  readonly #low: number;
  readonly #high: number;
  readonly #leastDecay: number;
  readonly #mostDecay: number;
  gauss?: Laid;
  levin?: Laid;
  halves?: Piece[];

  constructor({ from, to }: Span, phase: Phase) {
    this.from = from;
    this.to = to;
    this.half = (to - from) / 2;
    this.slopes = Array.from(PANEL_NODES, (t) => phase.slope(placeIn(this, t)));
    const [rates, decays] = [this.slopes.map(({ re }) => re), this.slopes.map(({ im }) => Math.abs(im))];
    this.#low = Math.min(...rates);
    this.#high = Math.max(...rates);
    this.#leastDecay = Math.min(...decays);
    this.#mostDecay = Math.max(...decays);
  }

  /** The greatest |φ′ + shift| times the half-width. */
  fastest(shift: number): number {
    return this.half * Math.sqrt(Math.max(this.#high + shift, -this.#low - shift) ** 2 + this.#mostDecay ** 2);
  }

  /** Whether |φ′ + shift| times the half-width stays above `least`, and even enough for Levin's rule. */
  isSteady(shift: number, least: number): boolean {
    const rate = Math.max(0, this.#low + shift, -this.#high - shift);
    const slowest = this.half * Math.sqrt(rate * rate + this.#leastDecay ** 2);
    return slowest >= least && LEVIN_SPREAD * slowest >= this.fastest(shift);
  }
}

export class LevinHankel {
  /** How many times a Bessel function has been evaluated: the measure of the work done. */
  points = 0;
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #phase: Phase;
  readonly #quadrature: Quadrature;
  readonly #columns: number;
  readonly #ofOrderZero: number;
  readonly #panels: { readonly piece: Piece; readonly values: number }[];
  readonly #places: number;
  readonly #factors: number;
  #rhos: Float64Array = new Float64Array(0);
  #at = { rhos: 0, list: 0, out: 0 };

  /** The panels adjoin, at x ≥ 0. Their columns from `ofOrderZero` on go with J₁, and the earlier with J₀. */
  constructor(panels: readonly Panel[], phase: Phase, ofOrderZero: number, quadrature: Quadrature) {
    const kernel = this.#kernel;
    kernel.call.prepare(kernel.store(PANEL_NODES), kernel.store(DERIVATIVE));
    this.#phase = phase;
    this.#quadrature = quadrature;
    this.#columns = panels[0].values.length / (2 * PANEL_NODES.length);
    this.#ofOrderZero = ofOrderZero;
    this.#panels = panels.map((panel) => ({ piece: new Piece(panel, phase), values: kernel.store(panel.values) }));
    this.#places = kernel.allocate(8 * GAUSS.nodes.length);
    this.#factors = kernel.allocate(16 * GAUSS.nodes.length);
  }

  /** A row for each ρ ≥ 0, with the columns of the panels. */
  *transform(rhos: Float64Array): Steps<Float64Array> {
    const kernel = this.#kernel;
    const length = 2 * rhos.length * this.#columns;
    this.#rhos = rhos;
    this.#at = { rhos: kernel.store(rhos), list: kernel.allocate(4 * rhos.length), out: kernel.allocate(8 * length) };
    let pauseAt = this.points + POINTS_PER_STEP;
    for (const [p, { piece }] of this.#panels.entries()) {
      const whole: number[] = [];
      const waves: number[][] = [[], []];
      for (let i = 0; i < rhos.length; i++) {
        if (!this.#cancels(p, rhos[i], 1) && !this.#cancels(p, rhos[i], -1)) whole.push(4 * i + BOTH_ENDS);
        else {
          const [back, forth] = [this.#endsKept(p, rhos[i], -1), this.#endsKept(p, rhos[i], 1)];
          if (back) waves[0].push(4 * i + back);
          if (forth) waves[1].push(4 * i + forth);
        }
      }
      const pending: [Piece, number[], Wave][] = [
        [piece, whole, 0],
        [piece, waves[0], -1],
        [piece, waves[1], 1],
      ];
      for (let next = pending.pop(); next; next = pending.pop()) {
        this.#integrate(p, ...next, pending);
        if (this.points < pauseAt) continue;
        pauseAt = this.points + POINTS_PER_STEP;
        yield;
      }
    }
    return kernel.f64(this.#at.out, length).slice();
  }

  release(): void {
    this.#kernel.release();
  }

  #cancels(p: number, rho: number, wave: Wave): boolean {
    if (this.#quadrature === "direct" || p < 0 || p >= this.#panels.length) return false;
    const { piece } = this.#panels[p];
    return rho * piece.from >= SPLIT_ARGUMENT && piece.isSteady(wave * rho, CANCELLING_PHASE);
  }

  #endsKept(p: number, rho: number, wave: Wave): number {
    if (!this.#cancels(p, rho, wave)) return BOTH_ENDS;
    return (this.#cancels(p - 1, rho, wave) ? 0 : LOWER_END) + (this.#cancels(p + 1, rho, wave) ? 0 : UPPER_END);
  }

  /** Adds a piece of panel p for the entries that a rule suits, and leaves the others pending, split or halved. */
  #integrate(p: number, piece: Piece, entries: number[], wave: Wave, pending: [Piece, number[], Wave][]): void {
    const [byGauss, byLevin, split, halved]: number[][] = [[], [], [], []];
    for (const entry of entries) {
      const rho = this.#rhos[entry >> 2];
      const fastest = wave ? piece.fastest(wave * rho) : piece.fastest(0) + rho * piece.half;
      if (!(fastest > GAUSS_PHASE)) byGauss.push(entry);
      else if (this.#quadrature === "direct") halved.push(entry);
      else if (!wave && rho * piece.from >= SPLIT_ARGUMENT) split.push(entry);
      else if ((wave || rho * piece.half <= SMOOTH_BESSEL) && piece.isSteady(wave * rho, LEVIN_PHASE))
        byLevin.push(entry);
      else halved.push(entry);
    }
    if (byGauss.length) {
      piece.gauss ??= this.#layGauss(p, piece);
      this.#add(piece.gauss, byGauss, GAUSS.nodes.length, wave);
    }
    if (byLevin.length) {
      piece.levin ??= this.#layLevin(p, piece);
      this.#add(piece.levin, byLevin, 0, wave);
    }
    if (split.length) pending.push([piece, split, -1], [piece, split, 1]);
    if (!halved.length) return;
    const [from, middle, to] = [piece.from, placeIn(piece, 0), piece.to];
    piece.halves ??= [new Piece({ from, to: middle }, this.#phase), new Piece({ from: middle, to }, this.#phase)];
    for (const half of piece.halves) pending.push([half, halved, wave]);
  }

  #add({ piece, values }: Laid, entries: number[], gaussPoints: number, wave: Wave): void {
    const { out, rhos, list } = this.#at;
    const [kernel, count] = [this.#kernel, entries.length];
    kernel.i32(list, count).set(entries);
    kernel.call.integrate(out, rhos, list, count, piece, values, gaussPoints, wave, this.#columns, this.#ofOrderZero);
    this.points += count * (gaussPoints || PANEL_NODES.length);
  }

  #layGauss(p: number, piece: Piece): Laid {
    const xs = GAUSS.nodes.map((t) => placeIn(piece, t));
    const factor = (j: number): Complex => scale(this.#carrier(xs[j]), xs[j] * piece.half * GAUSS.weights[j]);
    return { piece: this.#kernel.store(xs), values: this.#resample(p, xs, factor) };
  }

  #layLevin(p: number, piece: Piece): Laid {
    const xs = PANEL_NODES.map((t) => placeIn(piece, t));
    const laid = new Float64Array(3 * xs.length + 4);
    laid.set(xs);
    const rest = [
      ...piece.slopes.map((it) => scale(it, piece.half)),
      this.#carrier(piece.from),
      this.#carrier(piece.to),
    ];
    for (const [j, value] of rest.entries()) setEntry(laid.subarray(xs.length), j, value);
    return {
      piece: this.#kernel.store(laid),
      values: this.#resample(p, xs, (j) => ({ re: xs[j] * piece.half, im: 0 })),
    };
  }

  #carrier(x: number): Complex {
    return exp(timesI(this.#phase.at(x)));
  }

  /** The address of panel p's functions at `xs`, each row times its factor. */
  #resample(p: number, xs: Float64Array, factor: (j: number) => Complex): number {
    const kernel = this.#kernel;
    const { piece, values } = this.#panels[p];
    const to = kernel.allocate(16 * xs.length * this.#columns);
    const [places, factors] = [kernel.f64(this.#places, xs.length), kernel.f64(this.#factors, 2 * xs.length)];
    for (let j = 0; j < xs.length; j++) {
      places[j] = (xs[j] - piece.from) / piece.half - 1;
      setEntry(factors, j, factor(j));
    }
    kernel.call.resample(to, this.#places, this.#factors, xs.length, values, this.#columns);
    return to;
  }
}
