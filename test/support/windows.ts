import { linspace } from "../../src/numerics/approximation/interpolation.ts";

export const TWO_WAY = ["helmholtz", "boundary-elements", "equivalent-sources"];

/** Receivers at each span of ranges, given as [from, to, count], and at one span of depths. */
export const receiversAt = (spans, depths) => ({
  ranges: { valuesM: spans.flatMap((span) => [...linspace(...span)]) },
  depths: { valuesM: [...linspace(...depths)] },
  probes: [],
});

/** The values of a field, one or two to a point, before the window, in it and beyond it. */
export function byStretch(values, { rangesM }, { windowFromM, windowToM }) {
  const size = values.length / rangesM.length;
  const first = rangesM.findIndex((rangeM) => rangeM >= windowFromM);
  const end = rangesM.findLastIndex((rangeM) => rangeM <= windowToM) + 1;
  return [values.slice(0, size * first), values.slice(size * first, size * end), values.slice(size * end)];
}

export const warningsOf = ({ findings }) =>
  findings.flatMap(({ kind, message }) => (kind === "approximates" ? [message] : [])).join("\n");
