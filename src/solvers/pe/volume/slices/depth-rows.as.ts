// Rational functions of the depth operator on the rows of a cross-section. Every row has its own operator, which may
// change at every step, so nothing factored is kept. Cells are laid out as in numerics/linear/pencil.ts.
// With the stored factors of twisted.as.ts a march takes 1.4 to 1.5 times as long.
import { imaginary, PACK, put, real } from "../../../../numerics/simd/complex-packs.as";
import { inverse } from "../../../../numerics/simd/doubles.as";
import {
  loadSpread,
  minus,
  minusProductIm,
  minusProductRe,
  plus,
  plusTimes,
  productIm,
  productRe,
  spread,
  times,
} from "../../../../numerics/simd/lanes.as";

const CELL: usize = 112;
const LOWER: usize = 16;
const COUPLING: usize = 32;
const MASS: usize = 48;
const WEIGHTS: usize = 96;
/** Added to every right-hand side, so that no decaying tail reaches the slow denormal numbers. */
const DENORMAL_GUARD: f64 = 1e-60;

/* @inline */
function sumOfLanes<V>(a: V): f64 {
  if (isVector<V>()) return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
  else return a;
}

/**
 * ψ ← scale (constant ψ + s Σ g (A − pM)⁻¹ M ψ/s), with s² the nodes' energy weights. `terms` holds a pack of two
 * poles p and a pack of their residues g, `packs` times. `work` holds (nodes + 2) (8 + 64 packs) + 32 packs + 16 bytes.
 */
export function fractionsOfRow<V>(
  row: usize,
  cells: usize,
  nodes: i32,
  terms: usize,
  packs: i32,
  constant: f64,
  scale: f64,
  work: usize,
): void {
  const span: usize = PACK * <usize>(2 * packs);
  // The coupling to the node before; then, from node −1 to node `nodes`, the multipliers and the solution; then each s.
  const couplings = work;
  const records = work + span / 2 + span;
  const roots = records + span * <usize>(nodes + 1);
  memory.fill(work, 0, span / 2 + span);
  memory.fill(records + span * <usize>nodes, 0, span);
  for (let i: usize = 0; i < <usize>nodes; i++) {
    store<f64>(
      roots + 8 * i,
      sqrt(load<f64>(cells + i * CELL, WEIGHTS + 8) + load<f64>(cells + i * CELL, CELL + WEIGHTS)),
    );
  }

  let aboveRe = DENORMAL_GUARD;
  let aboveIm = DENORMAL_GUARD;
  let hereRe = load<f64>(row) / load<f64>(roots);
  let hereIm = load<f64>(row, 8) / load<f64>(roots);
  for (let i: usize = 0; i < <usize>nodes; i++) {
    const cell = cells + i * CELL;
    const next = cell + CELL;
    const perRoot = i + 1 < <usize>nodes ? 1 / load<f64>(roots + 8 * i, 8) : 0;
    const nextRe = perRoot * load<f64>(row + 16 * i, 16);
    const nextIm = perRoot * load<f64>(row + 16 * i, 24);
    const massRe = load<f64>(cell, MASS + LOWER) + load<f64>(next, MASS);
    const massIm = load<f64>(cell, MASS + LOWER + 8) + load<f64>(next, MASS + 8);
    const linkRe = load<f64>(next, MASS + COUPLING);
    const linkIm = load<f64>(next, MASS + COUPLING + 8);
    const rightRe = spread<f64, V>(aboveRe + massRe * hereRe - massIm * hereIm + linkRe * nextRe - linkIm * nextIm);
    const rightIm = spread<f64, V>(aboveIm + massRe * hereIm + massIm * hereRe + linkRe * nextIm + linkIm * nextRe);
    aboveRe = DENORMAL_GUARD + linkRe * hereRe - linkIm * hereIm;
    aboveIm = DENORMAL_GUARD + linkRe * hereIm + linkIm * hereRe;
    hereRe = nextRe;
    hereIm = nextIm;
    const aRe = spread<f64, V>(load<f64>(cell, LOWER) + load<f64>(next));
    const aIm = spread<f64, V>(load<f64>(cell, LOWER + 8) + load<f64>(next, 8));
    const mRe = spread<f64, V>(massRe);
    const mIm = spread<f64, V>(massIm);
    const cRe = spread<f64, V>(linkRe);
    const cIm = spread<f64, V>(linkIm);
    for (let pack: usize = 0; pack < span; pack += 2 * PACK) {
      for (let at = pack; at < pack + 16; at += sizeof<V>()) {
        const pRe = real<V>(terms + at);
        const pIm = imaginary<V>(terms + at);
        const coupling = couplings + at - pack / 2;
        const record = records + i * span + at;
        const before = record - span;
        let bRe = real<V>(coupling);
        let bIm = imaginary<V>(coupling);
        let dRe = minusProductRe<f64, V>(aRe, pRe, pIm, mRe, mIm);
        let dIm = minusProductIm<f64, V>(aIm, pRe, pIm, mRe, mIm);
        dRe = minusProductRe<f64, V>(dRe, bRe, bIm, real<V>(before), imaginary<V>(before));
        dIm = minusProductIm<f64, V>(dIm, bRe, bIm, real<V>(before), imaginary<V>(before));
        const yRe = minusProductRe<f64, V>(rightRe, bRe, bIm, real<V>(before + PACK), imaginary<V>(before + PACK));
        const yIm = minusProductIm<f64, V>(rightIm, bRe, bIm, real<V>(before + PACK), imaginary<V>(before + PACK));
        const perSquare = inverse<V>(plusTimes<f64, V>(times<f64, V>(dRe, dRe), dIm, dIm));
        dRe = times<f64, V>(dRe, perSquare);
        dIm = times<f64, V>(minus<f64, V>(spread<f64, V>(0), dIm), perSquare);
        bRe = minusProductRe<f64, V>(loadSpread<f64, V>(next + COUPLING), pRe, pIm, cRe, cIm);
        bIm = minusProductIm<f64, V>(loadSpread<f64, V>(next + COUPLING + 8), pRe, pIm, cRe, cIm);
        put<V>(coupling, bRe, bIm);
        put<V>(record, productRe<f64, V>(bRe, bIm, dRe, dIm), productIm<f64, V>(bRe, bIm, dRe, dIm));
        put<V>(record + PACK, productRe<f64, V>(yRe, yIm, dRe, dIm), productIm<f64, V>(yRe, yIm, dRe, dIm));
      }
    }
  }

  for (let i = <usize>nodes; i-- > 0; ) {
    let sumRe = spread<f64, V>(0);
    let sumIm = sumRe;
    for (let pack: usize = 0; pack < span; pack += 2 * PACK) {
      for (let at = pack; at < pack + 16; at += sizeof<V>()) {
        const record = records + i * span + at;
        const lRe = real<V>(record);
        const lIm = imaginary<V>(record);
        const belowRe = real<V>(record + span + PACK);
        const belowIm = imaginary<V>(record + span + PACK);
        const xRe = minusProductRe<f64, V>(real<V>(record + PACK), lRe, lIm, belowRe, belowIm);
        const xIm = minusProductIm<f64, V>(imaginary<V>(record + PACK), lRe, lIm, belowRe, belowIm);
        put<V>(record + PACK, xRe, xIm);
        const gRe = real<V>(terms + at + PACK);
        const gIm = imaginary<V>(terms + at + PACK);
        sumRe = plus<f64, V>(sumRe, productRe<f64, V>(gRe, gIm, xRe, xIm));
        sumIm = plus<f64, V>(sumIm, productIm<f64, V>(gRe, gIm, xRe, xIm));
      }
    }
    const root = load<f64>(roots + 8 * i);
    store<f64>(row + 16 * i, scale * (constant * load<f64>(row + 16 * i) + root * sumOfLanes<V>(sumRe)));
    store<f64>(row + 16 * i, scale * (constant * load<f64>(row + 16 * i, 8) + root * sumOfLanes<V>(sumIm)), 8);
  }
}
