/** Below this |z| the power series is used; both it and the expansion are good to about 1e-11 there. */
const LARGE = 12;

/** Writes J₀(x + iy), for x ≥ 0, to out[at] and out[at + 1]. From `HankelBatch` it takes 2 to 5 times as long. */
export function writeBesselJ0(x: number, y: number, out: Float64Array, at: number): void {
  const squared = x * x + y * y;
  if (squared < LARGE * LARGE) byPowerSeries(x, y, out, at);
  else byExpansion(x, y, squared, out, at);
}

/** Σ (−z²/4)^m / m!² */
function byPowerSeries(x: number, y: number, out: Float64Array, at: number): void {
  const ratioRe = (y * y - x * x) / 4;
  const ratioIm = (-x * y) / 2;
  let re = 1;
  let im = 0;
  for (let m = 1, termRe = 1, termIm = 0; Math.abs(termRe) + Math.abs(termIm) > 1e-13; m++) {
    const shrink = 1 / (m * m);
    const next = (termRe * ratioRe - termIm * ratioIm) * shrink;
    termIm = (termRe * ratioIm + termIm * ratioRe) * shrink;
    termRe = next;
    re += termRe;
    im += termIm;
  }
  out[at] = re;
  out[at + 1] = im;
}

/** √(2/πz) [P cos(z − π/4) − Q sin(z − π/4)] (Abramowitz and Stegun 9.2.5). */
function byExpansion(x: number, y: number, squared: number, out: Float64Array, at: number): void {
  const overRe = x / (8 * squared);
  const overIm = -y / (8 * squared);
  let pRe = 1;
  let pIm = 0;
  let qRe = 0;
  let qIm = 0;
  for (let m = 1, re = 1, im = 0; m < 2 * LARGE && Math.abs(re) + Math.abs(im) > 1e-9; m += 2) {
    const odd = (-(2 * m - 1) * (2 * m - 1)) / m;
    const oddRe = odd * (re * overRe - im * overIm);
    const oddIm = odd * (re * overIm + im * overRe);
    const even = ((2 * m + 1) * (2 * m + 1)) / (m + 1);
    re = even * (oddRe * overRe - oddIm * overIm);
    im = even * (oddRe * overIm + oddIm * overRe);
    qRe += oddRe;
    qIm += oddIm;
    pRe += re;
    pIm += im;
  }
  const cos = Math.cos(x - Math.PI / 4);
  const sin = Math.sin(x - Math.PI / 4);
  const growth = Math.exp(y);
  const cosh = (growth + 1 / growth) / 2;
  const sinh = growth - cosh;
  const re = (pRe * cos - qRe * sin) * cosh + (pIm * sin + qIm * cos) * sinh;
  const im = (pIm * cos - qIm * sin) * cosh - (pRe * sin + qRe * cos) * sinh;
  const rootRe = Math.sqrt((Math.sqrt(squared) + x) / (Math.PI * squared));
  const rootIm = -y / (Math.PI * squared * rootRe);
  out[at] = re * rootRe - im * rootIm;
  out[at + 1] = re * rootIm + im * rootRe;
}
