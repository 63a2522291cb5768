import { fluid } from "../../src/ocean/material.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "./oceans.ts";

const GRADIENT_PER_S = 0.1;
const casts = [-1500, 1500].map((y) => [0, 1].map(() => 1500 + GRADIENT_PER_S * y));

/** Water whose speed rises to the left by 0.1 m/s a metre, over a seabed that hardly reflects. */
export const sidewaysGradient = pekeris({
  water: {
    ...waterOf([0, 1500]),
    crossRange: {
      kind: "grid",
      rangesM: [0, 5000],
      crossRangesM: [-1500, 1500],
      depthsM: [0, 5000],
      speedsMps: [casts, casts],
    },
  },
  bathymetry: flat(900),
  seabed: over(halfSpace(fluid(1500, 1000))),
  source: { depthM: 100, frequencyHz: 50 },
  receivers: {
    ranges: { fromM: 1500, toM: 3000, count: 16 },
    depths: { fromM: 50, toM: 250, count: 5 },
    probes: [{ rangeM: 3000, depthM: 200 }],
  },
});

/** In a linear profile a path between points of equal speed takes (2/g) asinh(gR/2c), and spreads as c sinh(gt)/g. */
export function pathInGradient(rangeM, dropM) {
  const delayS = (2 / GRADIENT_PER_S) * Math.asinh((GRADIENT_PER_S * Math.hypot(rangeM, dropM)) / 3000);
  return { delayS, amplitude: GRADIENT_PER_S / (1500 * Math.sinh(GRADIENT_PER_S * delayS)) };
}

export function pressureInGradient(rangeM, depthM) {
  const { depthM: sourceM, frequencyHz } = sidewaysGradient.source;
  const paths = [pathInGradient(rangeM, depthM - sourceM), pathInGradient(rangeM, depthM + sourceM)];
  const [re, im] = [Math.cos, Math.sin].map((part) => {
    const [direct, echo] = paths.map(({ delayS, amplitude }) => amplitude * part(2 * Math.PI * frequencyHz * delayS));
    return direct - echo;
  });
  return { re, im };
}
