/**
 * Ixaru's functions, entire in Z:  ξ = cosh √Z,  η₀ = sinh √Z / √Z,  η₁ = (ξ − η₀)/Z,
 * ηₘ = (ηₘ₋₂ − (2m − 1) ηₘ₋₁)/Z.  Their derivatives are ξ' = η₀/2 and ηₘ' = ηₘ₊₁/2.
 */

/** Below this |Z| the recurrence is run downwards from the series, since upwards it would cancel. */
const SERIES_RADIUS = 1;
const SERIES_TERMS = 7;

/** ηₘ = Σ Zⁿ / (2ⁿ n! (2m + 2n + 1)!!) */
function seriesOf(m: number): Float64Array {
  const terms = new Float64Array(SERIES_TERMS).fill(1);
  for (let odd = 3; odd <= 2 * m + 1; odd += 2) terms[0] /= odd;
  for (let n = 1; n < SERIES_TERMS; n++) terms[n] = terms[n - 1] / (2 * n * (2 * m + 2 * n + 1));
  return terms;
}
const ETA3 = seriesOf(3);
const ETA4 = seriesOf(4);

/** Fills `out` with ξ, η₀ … η₄ of a complex Z, real and imaginary parts interleaved. */
export function etaFunctions(zRe: number, zIm: number, out: Float64Array): void {
  const size2 = zRe * zRe + zIm * zIm;
  if (size2 < SERIES_RADIUS ** 2) {
    let [re3, im3, re4, im4] = [0, 0, 0, 0];
    for (let n = SERIES_TERMS - 1; n >= 0; n--) {
      const next3 = re3 * zRe - im3 * zIm + ETA3[n];
      const next4 = re4 * zRe - im4 * zIm + ETA4[n];
      im3 = re3 * zIm + im3 * zRe;
      im4 = re4 * zIm + im4 * zRe;
      re3 = next3;
      re4 = next4;
    }
    out[8] = re3;
    out[9] = im3;
    out[10] = re4;
    out[11] = im4;
    for (let i = 6; i >= 0; i -= 2) {
      out[i] = zRe * out[i + 4] - zIm * out[i + 5] + (i + 1) * out[i + 2];
      out[i + 1] = zRe * out[i + 5] + zIm * out[i + 4] + (i + 1) * out[i + 3];
    }
    return;
  }
  const size = Math.sqrt(size2);
  const larger = Math.sqrt((size + Math.abs(zRe)) / 2);
  const smaller = zIm / (2 * larger);
  const x = zRe >= 0 ? larger : smaller; // √Z = x + iy, of either sign
  const y = zRe >= 0 ? smaller : larger;
  const cos = cosine(y);
  const sin = cosine(y - Math.PI / 2);
  const growth = Math.abs(x) < 0.01 ? 1 + x * (1 + x * (0.5 + x * (1 / 6 + x * (1 / 24 + x / 120)))) : Math.exp(x);
  const cosh = 0.5 * (growth + 1 / growth);
  const sinh = growth - cosh;
  const overSize = 1 / size;
  out[0] = cosh * cos;
  out[1] = sinh * sin;
  out[2] = (sinh * cos * x + cosh * sin * y) * overSize;
  out[3] = (cosh * sin * x - sinh * cos * y) * overSize;
  const overRe = zRe * overSize * overSize;
  const overIm = -zIm * overSize * overSize;
  for (let i = 4; i < 12; i += 2) {
    const re = out[i - 4] - (i - 3) * out[i - 2];
    const im = out[i - 3] - (i - 3) * out[i - 1];
    out[i] = re * overRe - im * overIm;
    out[i + 1] = re * overIm + im * overRe;
  }
}

/** cos y = ±sin t with |t| ≤ π/2, by Taylor's series to t¹⁹: as exact as y, and several times quicker than Math.cos. */
function cosine(y: number): number {
  const n = Math.floor(y * (1 / Math.PI));
  const t = (n + 0.5) * Math.PI - y;
  const s = t * t;
  const s2 = s * s;
  const low = 1 - s * (1 / 6) + s2 * (1 / 120 - s * (1 / 5040));
  const middle = 1 / 362880 - s * (1 / 39916800) + s2 * (1 / 6227020800 - s * (1 / 1307674368000));
  const high = 1 / 355687428096000 - s * (1 / 121645100408832000);
  return (1 - 2 * (n & 1)) * t * (low + s2 * s2 * (middle + s2 * s2 * high));
}
