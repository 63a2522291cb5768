// One time step of the nonlinear progressive wave equation. Each node holds two numbers, the nonlinear field and its
// linear twin, which share every coefficient and so fill the two lanes. moving-window.ts owns the memory.
import { anyLess, ifLess, scaled } from "../../../numerics/simd/doubles.as";
import { loadSpread, minus, over, plus, plusTimes, spread, times } from "../../../numerics/simd/lanes.as";

/** A row of a station, in bytes: c₁, βc₀, the damping, the factors of I − σA, and 1 or 0 for a row in the medium or not. */
const DRIFT: usize = 0;
const STEEPENING: usize = 8;
const KEEP: usize = 16;
const FROM_ABOVE: usize = 24;
const PER_PIVOT: usize = 32;
const FROM_BELOW: usize = 40;
const LIVE: usize = 48;
const ROW_BYTES: usize = 64;
/** A node of the row being transported: Q, c₁, βc₀, u, the low-order flux to its right, Q* and φ*. */
const Q: usize = 0;
const C: usize = 16;
const B: usize = 32;
const U: usize = 48;
const FLUX: usize = 64;
const LOW: usize = 80;
const PHI: usize = 96;
const NODE: usize = 112;
const GHOSTS: usize = 3;
const MOST_COURANT = 0.5;
/** Keeps decaying tails clear of the slow denormal numbers. */
const GUARD = 1e-100;

let columns: i32 = 0;
let rows: i32 = 0;
let field: usize = 0;
let stations: usize = 0;
let spreading: usize = 0;
let work: usize = 0;

export function configure(
  columnCount: i32,
  rowCount: i32,
  fieldAt: usize,
  stationsAt: usize,
  spreadingAt: usize,
  workAt: usize,
): void {
  columns = columnCount;
  rows = rowCount;
  field = fieldAt;
  stations = stationsAt;
  spreading = spreadingAt;
  work = workAt;
}

/* @inline */
function least<V>(a: V, b: V): V {
  if (isVector<V>()) return f64x2.pmin(a, b) as V;
  else return a < b ? a : b;
}

/* @inline */
function most<V>(a: V, b: V): V {
  if (isVector<V>()) return f64x2.pmax(a, b) as V;
  else return a > b ? a : b;
}

/** The upwind flux and the low-order step, (2.29) to (2.32). An expansion through u = 0 takes the sonic flux. */
function lowOrder<V>(first: usize, last: usize, lambda: f64): void {
  const zero = spread<f64, V>(0);
  let before = zero;
  let q = load<V>(first, Q);
  let u = plusTimes<f64, V>(load<V>(first, C), load<V>(first, B), q);
  let phi = scaled<V>(0.5, times<f64, V>(q, plus<f64, V>(load<V>(first, C), u)));
  for (let at = first; at < last; at += NODE) {
    const nextQ = load<V>(at, NODE + Q);
    const c = load<V>(at, NODE + C);
    const b = load<V>(at, NODE + B);
    const nextU = plusTimes<f64, V>(c, b, nextQ);
    const nextPhi = scaled<V>(0.5, times<f64, V>(nextQ, plus<f64, V>(c, nextU)));
    let flux = ifLess<V>(plus<f64, V>(u, nextU), zero, nextPhi, phi);
    const straddle = most<V>(u, minus<f64, V>(zero, nextU));
    if (anyLess<V>(straddle, zero)) {
      const sonic = ifLess<V>(zero, b, over<f64, V>(scaled<V>(-0.5, times<f64, V>(c, c)), b), zero);
      flux = ifLess<V>(straddle, zero, sonic, flux);
    }
    flux = scaled<V>(lambda, flux);
    const change = minus<f64, V>(flux, before);
    store<V>(at, u, U);
    store<V>(at, flux, FLUX);
    store<V>(at, minus<f64, V>(q, change), LOW);
    store<V>(at, minus<f64, V>(phi, scaled<V>(0.5, times<f64, V>(u, change))), PHI);
    before = flux;
    q = nextQ;
    u = nextU;
    phi = nextPhi;
  }
}

/** Adds as much of the second-order flux as makes no new extreme, (2.33) to (2.36). */
function correct<V>(first: usize, last: usize, lambda: f64): void {
  const zero = spread<f64, V>(0);
  let before = zero;
  for (let at = first; at <= last; at += NODE) {
    const u = load<V>(at, U);
    const nextU = load<V>(at, NODE + U);
    const rightward = minus<f64, V>(scaled<V>(3, load<V>(at, PHI)), load<V>(at - NODE, PHI));
    const leftward = minus<f64, V>(scaled<V>(3, load<V>(at, NODE + PHI)), load<V>(at, 2 * NODE + PHI));
    const high = scaled<V>(lambda / 2, ifLess<V>(plus<f64, V>(u, nextU), zero, leftward, rightward));
    const straddle = most<V>(u, minus<f64, V>(zero, nextU));
    const excess = ifLess<V>(straddle, zero, zero, minus<f64, V>(high, load<V>(at, FLUX)));
    const ahead = minus<f64, V>(load<V>(at, 2 * NODE + LOW), load<V>(at, NODE + LOW));
    const behind = minus<f64, V>(load<V>(at, LOW), load<V>(at - NODE, LOW));
    const limited = plus<f64, V>(
      most<V>(zero, least<V>(excess, least<V>(ahead, behind))),
      least<V>(zero, most<V>(excess, most<V>(ahead, behind))),
    );
    store<V>(at, minus<f64, V>(load<V>(at, LOW), minus<f64, V>(limited, before)), Q);
    before = limited;
  }
}

/** `nonlinear` is 1 in the lane that steepens and 0 in the other. A fast row takes several short steps. */
function transportRow<V>(start: usize, record: usize, nonlinear: V, lambda: f64): void {
  const stride = <usize>rows * 16;
  const first = work + GHOSTS * NODE;
  const last = first + <usize>(columns - 1) * NODE;
  let fastest = spread<f64, V>(0);
  for (let at = first, from = start, station = stations; at <= last; at += NODE, from += stride, station += 4) {
    const row = <usize>load<i32>(station) + record;
    const q = load<V>(from);
    const c = loadSpread<f64, V>(row + DRIFT);
    const b = times<f64, V>(nonlinear, loadSpread<f64, V>(row + STEEPENING));
    store<V>(at, q, Q);
    store<V>(at, c, C);
    store<V>(at, b, B);
    const u = plusTimes<f64, V>(c, b, q);
    fastest = most<V>(fastest, times<f64, V>(u, u));
  }
  let steps = 1;
  while (steps < 100 && anyLess<V>(spread<f64, V>(((steps * MOST_COURANT) / lambda) ** 2), fastest)) steps++;
  for (let step = 0; step < steps; step++) {
    for (let ghost: usize = NODE; ghost <= GHOSTS * NODE; ghost += NODE) {
      for (let part = Q; part <= B; part += 16) {
        store<V>(first - ghost + part, load<V>(first + part));
        store<V>(last + ghost + part, load<V>(last + part));
      }
    }
    lowOrder<V>(work, last + GHOSTS * NODE, lambda / steps);
    correct<V>(first - NODE, last, lambda / steps);
  }
  for (let at = first; at <= last; at += NODE, start += stride) store<V>(start, load<V>(at, Q));
}

/** Refraction and steepening, ∂Q/∂t = −∂(c₁Q + βc₀Q²/2)/∂x, in rows `from` to before `to`. `lambda` is Δt/Δx. */
export function transport(from: i32, to: i32, lambda: f64): void {
  for (let row = <usize>from; row < <usize>to; row++) {
    if (ASC_FEATURE_SIMD) {
      transportRow<v128>(field + 16 * row, ROW_BYTES * row, f64x2(1, 0), lambda);
    } else {
      transportRow<f64>(field + 16 * row, ROW_BYTES * row, 1, lambda);
      transportRow<f64>(field + 16 * row + 8, ROW_BYTES * row, 0, lambda);
    }
  }
}

/**
 * With y = Q + Q⁺ and T = σ Σ A y over the columns ahead, (3.9) is (I − σA) y = 2 (Q + T).
 * The elimination alone takes 2.8 times as long by a `TridiagonalFraction`, and 4 times by a `SkylinePencil`.
 */
function diffractLanes<V>(start: usize): void {
  const stride = <usize>rows * 16;
  const zero = spread<f64, V>(0);
  const guard = spread<f64, V>(GUARD);
  const end = work + 2 * stride;
  const front = start + <usize>(columns - 1) * stride;
  for (let at = work, node = front; at < end; at += 32, node += 16) {
    store<V>(at, zero);
    store<V>(node, zero);
  }
  for (let i = columns - 2; i >= 0; i--) {
    const spreads = loadSpread<f64, V>(spreading + 8 * <usize>i);
    let row = <usize>load<i32>(stations + 4 * <usize>i);
    let node = start + <usize>i * stride;
    let at = work;
    let carried = zero;
    for (; at < end; at += 32, node += 16, row += ROW_BYTES) {
      const q = times<f64, V>(times<f64, V>(spreads, loadSpread<f64, V>(row + KEEP)), load<V>(node));
      const half = plus<f64, V>(q, load<V>(at));
      carried = plusTimes<f64, V>(
        plus<f64, V>(plus<f64, V>(half, half), guard),
        loadSpread<f64, V>(row + FROM_ABOVE),
        carried,
      );
      store<V>(node, q);
      store<V>(at, carried, 16);
    }
    carried = zero;
    while (at > work) {
      at -= 32;
      node -= 16;
      row -= ROW_BYTES;
      const own = times<f64, V>(loadSpread<f64, V>(row + PER_PIVOT), load<V>(at, 16));
      carried = plusTimes<f64, V>(own, loadSpread<f64, V>(row + FROM_BELOW), carried);
      const next = minus<f64, V>(carried, load<V>(node));
      const sum = minus<f64, V>(minus<f64, V>(next, load<V>(node)), load<V>(at));
      store<V>(at, times<f64, V>(loadSpread<f64, V>(row + LIVE), sum));
      store<V>(node, next);
    }
  }
}

/** Damping, spreading and diffraction, swept from the window's front to its rear. */
export function diffract(): void {
  if (ASC_FEATURE_SIMD) {
    diffractLanes<v128>(field);
  } else {
    diffractLanes<f64>(field);
    diffractLanes<f64>(field + 8);
  }
}
