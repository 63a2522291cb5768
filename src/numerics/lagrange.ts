/** The weights that give, at x, the polynomial through values at 0, 1, … count − 1. */
export function lagrangeWeights(count: number, x: number): Float64Array {
  const weights = new Float64Array(count).fill(1);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) if (j !== i) weights[i] *= (x - j) / (i - j);
  }
  return weights;
}
