// The Weierstrass (Durand–Kerner) iteration, z_i ← z_i − P(z_i) / Π (z_i − z_j), on interleaved complex f64.

/** Moves each root once. `monic` holds the coefficients below the leading 1. Returns whether any moved by over 1e-9 of itself. */
export function sweep(monic: usize, roots: usize, degree: i32): bool {
  let moved = false;
  for (let i = 0; i < degree; i++) {
    const re = load<f64>(roots + 16 * i);
    const im = load<f64>(roots + 16 * i, 8);
    let valueRe: f64 = 1;
    let valueIm: f64 = 0;
    let productRe: f64 = 1;
    let productIm: f64 = 0;
    for (let j = degree - 1; j >= 0; j--) {
      const value = valueRe * re - valueIm * im + load<f64>(monic + 16 * j);
      valueIm = valueRe * im + valueIm * re + load<f64>(monic + 16 * j, 8);
      valueRe = value;
      if (j === i) continue;
      const apartRe = re - load<f64>(roots + 16 * j);
      const apartIm = im - load<f64>(roots + 16 * j, 8);
      const product = productRe * apartRe - productIm * apartIm;
      productIm = productRe * apartIm + productIm * apartRe;
      productRe = product;
    }
    const squared = productRe * productRe + productIm * productIm;
    store<f64>(roots + 16 * i, re - (valueRe * productRe + valueIm * productIm) / squared);
    store<f64>(roots + 16 * i, im - (valueIm * productRe - valueRe * productIm) / squared, 8);
    if (valueRe * valueRe + valueIm * valueIm > 1e-18 * squared * (re * re + im * im)) moved = true;
  }
  return moved;
}
