export { lossDifference, quantile, relativeError } from "./errors.mjs";

/** `pressureAt(rangeM, depthM)`, which returns { re, im }, laid out as a field's pressure and loss. */
export function sampleField({ rangesM, depthsM }, pressureAt) {
  const values = [...rangesM].flatMap((rangeM) => [...depthsM].map((depthM) => pressureAt(rangeM, depthM)));
  return {
    pressure: values.flatMap(({ re, im }) => [re, im]),
    lossDb: values.map(({ re, im }) => -10 * Math.log10(re * re + im * im)),
  };
}
