const MOST_POINTS = 8;

/** 1 / Π (i − j) over the nodes j ≠ i, at MOST_POINTS × count + i. */
const SCALES = new Float64Array(MOST_POINTS * (MOST_POINTS + 1)).map((_, at) => {
  const count = Math.floor(at / MOST_POINTS);
  const i = at % MOST_POINTS;
  let product = 1;
  for (let j = 0; j < count; j++) if (j !== i) product *= i - j;
  return 1 / product;
});

/** Fills in the weights that give, at x, the polynomial through values at 0, 1, …. Allocates nothing. */
export function writeLagrangeWeights(x: number, weights: Float64Array): void {
  const count = weights.length;
  if (count > MOST_POINTS) throw new RangeError(`Lagrange's formula takes at most ${MOST_POINTS} points, not ${count}`);
  for (let i = 0, product = 1; i < count; product *= x - i, i++) weights[i] = product * SCALES[MOST_POINTS * count + i];
  for (let i = count - 1, product = 1; i >= 0; product *= x - i, i--) weights[i] *= product;
}

/** The same for `count` values, in a new array. */
export function lagrangeWeights(count: number, x: number): Float64Array {
  const weights = new Float64Array(count);
  writeLagrangeWeights(x, weights);
  return weights;
}
