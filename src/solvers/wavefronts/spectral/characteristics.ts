/**
 * |A|, for A the multiplication by cos θ of a Fourier series cut at order N; the upwind flux uses A⁻ = (A − |A|)/2.
 * A has the eigenvalues cos(jπ/(2N + 2)) and eigenvectors sin(ljπ/(2N + 2))/√(N + 1), for j, l = 1 … 2N + 1.
 * As U₋ₙ is the conjugate of Uₙ, entry [n][m] is a pair: what acts on the real parts, and on the imaginary parts.
 */
export function cosineModulus(order: number): Float64Array {
  const terms = order + 1;
  const step = Math.PI / (2 * order + 2);
  // A product of two sines is a difference of cosines, so every entry is a difference of two of these sums.
  const sums = Array.from({ length: 4 * terms }, (_, d) => {
    let sum = 0;
    for (let j = 1; j < 2 * terms; j++) sum += Math.abs(Math.cos(j * step)) * Math.cos(d * j * step);
    return sum / (2 * terms);
  });
  const entry = (n: number, m: number): number => sums[Math.abs(n - m)] - sums[n + m + 2 * terms];
  const matrix = new Float64Array(2 * terms * terms);
  for (let n = 0; n < terms; n++) {
    for (let m = 0; m < terms; m++) {
      const [direct, conjugate] = [entry(n, m), entry(n, -m)];
      matrix.set(m ? [direct + conjugate, direct - conjugate] : [direct, 0], 2 * (n * terms + m));
    }
  }
  return matrix;
}
