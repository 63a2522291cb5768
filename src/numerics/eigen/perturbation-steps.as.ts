/** Transfer matrices of the constant-perturbation method (see perturbation-steps.ts), with lanes across steps. */
import { anyLess, gather, scaled, scatterComplex } from "../simd/doubles.as";
import { minus, plus, productIm, productRe, spread, times } from "../simd/lanes.as";
import { get, hyperbolic, nearZero, recurrence, SLOTS, squareRoot, Z } from "./eta.as";

export { prepareEta } from "./eta.as";

/** Steps are taken this many lane groups at a time, stage by stage, so that their long dependent chains overlap. */
const BATCH = 16;
const WORK = memory.data(16 * SLOTS * BATCH, 16);

// Byte offsets in a step's record.
const H2 = 0;
const K0 = 8;
const HALF_V1 = 24;
const HALF_V2 = 40;
const V1_SQUARED_24 = 56;
const SHEAR = 72;
const SCALES = 88;

/** The matrix from the functions in the slots from `work` on, with `lead` in place of Z η₀, times `factor`. */
/* @inline */
function assemble<V>(
  work: usize,
  a: usize,
  b: usize,
  leadRe: V,
  leadIm: V,
  factor: V,
  firstRow: bool,
  out: usize,
): void {
  const sRe = gather<V>(a + V1_SQUARED_24, b + V1_SQUARED_24);
  const sIm = gather<V>(a + V1_SQUARED_24 + 8, b + V1_SQUARED_24 + 8);
  const qRe = gather<V>(a + HALF_V2, b + HALF_V2);
  const qIm = gather<V>(a + HALF_V2 + 8, b + HALF_V2 + 8);
  const pRe = gather<V>(a + HALF_V1, b + HALF_V1);
  const pIm = gather<V>(a + HALF_V1 + 8, b + HALF_V1 + 8);
  const e1Re = get<V>(work, 4);
  const e1Im = get<V>(work, 5);
  const e2Re = get<V>(work, 6);
  const e2Im = get<V>(work, 7);
  const evenRe = minus<f64, V>(get<V>(work, 0), productRe<f64, V>(sRe, sIm, e2Re, e2Im));
  const evenIm = minus<f64, V>(get<V>(work, 1), productIm<f64, V>(sRe, sIm, e2Re, e2Im));
  const oddRe = productRe<f64, V>(pRe, pIm, e1Re, e1Im);
  const oddIm = productIm<f64, V>(pRe, pIm, e1Re, e1Im);
  const bRe = minus<f64, V>(
    get<V>(work, 2),
    plus<f64, V>(
      productRe<f64, V>(qRe, qIm, e2Re, e2Im),
      productRe<f64, V>(sRe, sIm, get<V>(work, 8), get<V>(work, 9)),
    ),
  );
  const bIm = minus<f64, V>(
    get<V>(work, 3),
    plus<f64, V>(
      productIm<f64, V>(qRe, qIm, e2Re, e2Im),
      productIm<f64, V>(sRe, sIm, get<V>(work, 8), get<V>(work, 9)),
    ),
  );
  const g0 = gather<V>(a + SHEAR, b + SHEAR);
  const aRe = minus<f64, V>(minus<f64, V>(evenRe, oddRe), times<f64, V>(g0, bRe));
  const aIm = minus<f64, V>(minus<f64, V>(evenIm, oddIm), times<f64, V>(g0, bIm));
  emit<V>(out, a, b, 0, factor, aRe, aIm);
  emit<V>(out, a, b, 1, factor, bRe, bIm);
  if (firstRow) return;
  const xRe = minus<f64, V>(get<V>(work, 2), scaled<V>(3, e1Re)); // Z η₂
  const xIm = minus<f64, V>(get<V>(work, 3), scaled<V>(3, e1Im));
  const yRe = plus<f64, V>(e1Re, scaled<V>(7, e2Re));
  const yIm = plus<f64, V>(e1Im, scaled<V>(7, e2Im));
  const cRe = plus<f64, V>(
    leadRe,
    minus<f64, V>(productRe<f64, V>(qRe, qIm, xRe, xIm), productRe<f64, V>(sRe, sIm, yRe, yIm)),
  );
  const cIm = plus<f64, V>(
    leadIm,
    minus<f64, V>(productIm<f64, V>(qRe, qIm, xRe, xIm), productIm<f64, V>(sRe, sIm, yRe, yIm)),
  );
  const dRe = plus<f64, V>(evenRe, oddRe);
  const dIm = plus<f64, V>(evenIm, oddIm);
  const g1 = gather<V>(a + SHEAR + 8, b + SHEAR + 8);
  emit<V>(
    out,
    a,
    b,
    2,
    factor,
    plus<f64, V>(cRe, productRe<f64, V>(g1, g0, aRe, dRe)),
    plus<f64, V>(cIm, productRe<f64, V>(g1, g0, aIm, dIm)),
  );
  emit<V>(out, a, b, 3, factor, plus<f64, V>(dRe, times<f64, V>(g1, bRe)), plus<f64, V>(dIm, times<f64, V>(g1, bIm)));
}

/* @inline */
function emit<V>(out: usize, a: usize, b: usize, entry: i32, factor: V, re: V, im: V): void {
  const scale = times<f64, V>(factor, gather<V>(a + SCALES + 8 * entry, b + SCALES + 8 * entry));
  scatterComplex<V>(out + 16 * entry, 128, times<f64, V>(scale, re), times<f64, V>(scale, im));
}

function batch<V>(records: usize, order: usize, groups: i32, lambdaRe: V, lambdaIm: V, parts: i32, out: usize): void {
  const lanes = sizeof<V>() / 8;
  const end = WORK + 16 * SLOTS * groups;
  for (let work = WORK, at = order; work < end; work += 16 * SLOTS, at += 4 * lanes) {
    const a = records + 128 * load<i32>(at);
    const b = records + 128 * load<i32>(at, 4);
    const h2 = gather<V>(a + H2, b + H2);
    const zRe = times<f64, V>(h2, minus<f64, V>(lambdaRe, gather<V>(a + K0, b + K0)));
    squareRoot<V>(work, zRe, times<f64, V>(h2, minus<f64, V>(lambdaIm, gather<V>(a + K0 + 8, b + K0 + 8))));
  }
  for (let work = WORK; work < end; work += 16 * SLOTS) hyperbolic<V>(work);
  for (let work = WORK; work < end; work += 16 * SLOTS) {
    recurrence<V>(work, parts === 4);
    const size2 = productIm<f64, V>(get<V>(work, Z), get<V>(work, Z + 1), get<V>(work, Z + 1), get<V>(work, Z));
    // A first row is wanted to single precision only, which the recurrence keeps down to |Z| = 0.001.
    if (anyLess<V>(size2, spread<f64, V>(parts === 1 ? 1e-6 : 1))) nearZero<V>(work, size2);
  }
  for (let work = WORK, at = order; work < end; work += 16 * SLOTS, at += 4 * lanes, out += 128 * lanes) {
    const a = records + 128 * load<i32>(at);
    const b = records + 128 * load<i32>(at, 4);
    const leadRe = productRe<f64, V>(get<V>(work, Z), get<V>(work, Z + 1), get<V>(work, 2), get<V>(work, 3));
    const leadIm = productIm<f64, V>(get<V>(work, Z), get<V>(work, Z + 1), get<V>(work, 2), get<V>(work, 3));
    assemble<V>(work, a, b, leadRe, leadIm, spread<f64, V>(1), parts === 1, out);
    if (parts < 4) continue;
    // ξ′ = η₀/2, ηₘ′ = ηₘ₊₁/2 and (Z η₀)′ = (ξ + η₀)/2: the same sums, one function further on.
    const slopeRe = plus<f64, V>(get<V>(work, 0), get<V>(work, 2));
    const slopeIm = plus<f64, V>(get<V>(work, 1), get<V>(work, 3));
    assemble<V>(work + 32, a, b, slopeRe, slopeIm, scaled<V>(0.5, gather<V>(a + H2, b + H2)), false, out + 64);
  }
}

/**
 * Writes 128 bytes for each of the `count` steps that `order` lists: the first `parts` (1, 2 or 4) of the matrix's two
 * rows and its derivative's two rows. `order` and `out` need room for one step more.
 */
export function stepMatrices(records: usize, order: usize, count: i32, re: f64, im: f64, parts: i32, out: usize): void {
  const lanes = ASC_FEATURE_SIMD ? 2 : 1;
  for (let i = 0; i < count; i += BATCH * lanes) {
    const groups = min(BATCH, (count - i + lanes - 1) / lanes);
    if (ASC_FEATURE_SIMD)
      batch<v128>(records, order + 4 * i, groups, f64x2.splat(re), f64x2.splat(im), parts, out + 128 * i);
    else batch<f64>(records, order + 4 * i, groups, re, im, parts, out + 128 * i);
  }
}
