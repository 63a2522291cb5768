// Interference patterns are judged by statistics: a slightly shifted null is many decibels.

export function quantile(values, fraction) {
  const sorted = Float64Array.from(values).sort();
  if (!sorted.length || sorted.some(Number.isNaN)) throw new Error("Values are missing or not numbers");
  return sorted[Math.floor(fraction * (sorted.length - 1))];
}

/** The median and 90th percentile of |a − b|. */
export function lossDifference(a, b) {
  if (a.length !== b.length) throw new Error(`${a.length} values against ${b.length}`);
  const differences = Array.from(a, (value, i) => Math.abs(value - b[i]));
  return { median: quantile(differences, 0.5), p90: quantile(differences, 0.9) };
}

/** ‖p − reference‖ / ‖reference‖ over interleaved complex values, so phase counts. */
export function relativeError(pressure, reference) {
  if (pressure.length !== reference.length) throw new Error(`${pressure.length} values against ${reference.length}`);
  let [error, size] = [0, 0];
  for (let i = 0; i < reference.length; i++) {
    error += (pressure[i] - reference[i]) ** 2;
    size += reference[i] ** 2;
  }
  return Math.sqrt(error / size);
}
