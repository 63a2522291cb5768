/**
 * Hankel transforms ∫ f(x) e^(iφ(x)) Jν(ρx) x dx of smooth f, at a cost that does not grow with φ or ρ.
 * Jν is split into two waves of phase φ ± ρx. Where a wave's phase runs steadily, Levin's rule (1982) gives its
 * antiderivative by collocation; pieces are halved towards a stationary point until Gauss's rule resolves them.
 */
import { PANEL_DERIVATIVE, PANEL_NODES, type Panel, placeIn, type Span } from "../approximation/chebyshev-panels.ts";
import { type Complex, complex, exp, scale, timesI } from "../complex/complex.ts";
import { setEntry } from "../complex/complex-array.ts";
import { Kernel } from "../simd/kernel.ts";
import type { Steps } from "../steps.ts";
import { gaussLegendre } from "./gauss-legendre.ts";
import { binary, type Exports } from "./levin.built.ts";

/** φ and φ′. Im φ is bounded below, and the ends and middle of a panel show the range of φ′ on it. */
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

const LOWER_END = 1;
const UPPER_END = 2;
const BOTH_ENDS = 3;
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
  /** The bounds of Re φ′ and of |Im φ′|. */
  readonly #low: number = Infinity;
  readonly #high: number = -Infinity;
  readonly #leastDecay: number = Infinity;
  readonly #mostDecay: number = 0;
  gauss?: Laid;
  levin?: Laid;
  halves?: Piece[];

  constructor({ from, to }: Span, phase: Phase) {
    this.from = from;
    this.to = to;
    this.half = (to - from) / 2;
    for (let t = -1; t <= 1; t++) {
      const { re, im } = phase.slope(placeIn(this, t));
      this.#low = Math.min(this.#low, re);
      this.#high = Math.max(this.#high, re);
      this.#leastDecay = Math.min(this.#leastDecay, Math.abs(im));
      this.#mostDecay = Math.max(this.#mostDecay, Math.abs(im));
    }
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
  readonly #scratch: number;
  #rhos: Float64Array = new Float64Array(0);
  #at = { rhos: 0, list: 0, out: 0 };

  /** The panels adjoin, at x ≥ 0. Their columns from `ofOrderZero` on go with J₁, and the earlier with J₀. */
  constructor(panels: readonly Panel[], phase: Phase, ofOrderZero: number, quadrature: Quadrature) {
    const kernel = this.#kernel;
    kernel.call.prepare(kernel.store(PANEL_NODES), kernel.store(PANEL_DERIVATIVE));
    this.#phase = phase;
    this.#quadrature = quadrature;
    this.#columns = panels[0].values.length / (2 * PANEL_NODES.length);
    this.#ofOrderZero = ofOrderZero;
    this.#panels = panels.map((panel) => ({ piece: new Piece(panel, phase), values: kernel.store(panel.values) }));
    this.#scratch = kernel.allocate(24 * GAUSS.nodes.length);
  }

  /** A row for each ρ ≥ 0, with the columns of the panels. */
  *transform(rhos: Float64Array): Steps<Float64Array> {
    const kernel = this.#kernel;
    const length = 2 * rhos.length * this.#columns;
    this.#rhos = rhos;
    this.#at = { rhos: kernel.store(rhos), list: kernel.allocate(4 * rhos.length), out: kernel.allocate(8 * length) };
    let pauseAt = this.points + POINTS_PER_STEP;
    let [before, here] = [this.#cancelling(-1), this.#cancelling(0)];
    for (const [p, { piece }] of this.#panels.entries()) {
      const after = this.#cancelling(p + 1);
      const whole: number[] = [];
      const waves: number[][] = [[], []];
      for (let i = 0; i < rhos.length; i++) {
        if (!here[i]) whole.push(4 * i + BOTH_ENDS);
        for (let bit = 1; here[i] && bit <= 2; bit++) {
          const ends = here[i] & bit ? (before[i] & bit ? 0 : LOWER_END) + (after[i] & bit ? 0 : UPPER_END) : BOTH_ENDS;
          if (ends) waves[bit - 1].push(4 * i + ends);
        }
      }
      [before, here] = [here, after];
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

  /** For each ρ, the waves whose antiderivatives on panel p cancel against a neighbour's: 1 for φ − ρx, 2 for φ + ρx. */
  #cancelling(p: number): Uint8Array {
    const flags = new Uint8Array(this.#rhos.length);
    if (this.#quadrature === "direct" || p < 0 || p >= this.#panels.length) return flags;
    const { piece } = this.#panels[p];
    for (let i = 0; i < flags.length; i++) {
      const rho = this.#rhos[i];
      if (rho * piece.from < SPLIT_ARGUMENT) continue;
      flags[i] = (piece.isSteady(-rho, CANCELLING_PHASE) ? 1 : 0) + (piece.isSteady(rho, CANCELLING_PHASE) ? 2 : 0);
    }
    return flags;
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
    const from = piece.from;
    const middle = placeIn(piece, 0);
    const to = piece.to;
    piece.halves ??= [new Piece({ from, to: middle }, this.#phase), new Piece({ from: middle, to }, this.#phase)];
    for (const half of piece.halves) pending.push([half, halved, wave]);
  }

  #add({ piece, values }: Laid, entries: number[], gaussPoints: number, wave: Wave): void {
    const { out, rhos, list } = this.#at;
    const kernel = this.#kernel;
    const count = entries.length;
    kernel.i32(list, count).set(entries);
    kernel.call.integrate(out, rhos, list, count, piece, values, gaussPoints, wave, this.#columns, this.#ofOrderZero);
    this.points += count * (gaussPoints || PANEL_NODES.length);
  }

  #layGauss(p: number, piece: Piece): Laid {
    const factor = (x: number, j: number): Complex => scale(this.#carrier(x), x * piece.half * GAUSS.weights[j]);
    return this.#lay(p, piece, GAUSS.nodes, 0, factor);
  }

  #layLevin(p: number, piece: Piece): Laid {
    const count = PANEL_NODES.length;
    const laid = this.#lay(p, piece, PANEL_NODES, count + 2, (x) => complex(x * piece.half));
    const rest = this.#kernel.f64(laid.piece + 8 * count, 2 * (count + 2));
    for (let j = 0; j < count; j++)
      setEntry(rest, j, scale(this.#phase.slope(placeIn(piece, PANEL_NODES[j])), piece.half));
    setEntry(rest, count, this.#carrier(piece.from));
    setEntry(rest, count + 1, this.#carrier(piece.to));
    return laid;
  }

  #carrier(x: number): Complex {
    return exp(timesI(this.#phase.at(x)));
  }

  /** Stores a rule's points, with room for `spare` complex numbers after them, and panel p's functions there times a factor. */
  #lay(p: number, piece: Piece, nodes: Float64Array, spare: number, factor: (x: number, j: number) => Complex): Laid {
    const kernel = this.#kernel;
    const count = nodes.length;
    const panel = this.#panels[p];
    const values = kernel.allocate(16 * (count * this.#columns + spare) + 8 * count);
    const points = values + 16 * count * this.#columns;
    const xs = kernel.f64(points, count);
    const scratch = kernel.f64(this.#scratch, 3 * count);
    for (let j = 0; j < count; j++) {
      xs[j] = placeIn(piece, nodes[j]);
      setEntry(scratch, j, factor(xs[j], j));
      scratch[2 * count + j] = (xs[j] - panel.piece.from) / panel.piece.half - 1;
    }
    kernel.call.resample(values, this.#scratch + 16 * count, this.#scratch, count, panel.values, this.#columns);
    return { piece: points, values };
  }
}
