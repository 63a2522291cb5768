import {
  abs,
  add,
  complex,
  div,
  exp,
  mul,
  neg,
  scale,
  sqrt,
  square,
  sub,
  timesI,
} from "../../../src/numerics/complex/complex.ts";
import { fluid } from "../../../src/ocean/material.ts";
import { runHere } from "../../../src/solvers/core/run.ts";
import { flat, halfSpace, over, pekeris, profileAt } from "../../support/oceans.ts";

export const solve = (scenario, options = {}) =>
  runHere(scenario, { solver: "modes", accuracy: "fine", kinds: ["field", "modes"], pressure: true, ...options });

export const wavenumbersOf = ({ modes }) =>
  Array.from(modes.wavenumberRePerM, (re, m) => complex(re, modes.wavenumberImPerM[m]));

export const findWavenumbers = async (scenario) => wavenumbersOf(await solve(scenario, { kinds: ["modes"] }));

export const sin = (z) => div(sub(exp(timesI(z)), exp(neg(timesI(z)))), complex(0, 2));
export const cos = (z) => scale(add(exp(timesI(z)), exp(neg(timesI(z)))), 0.5);

/** √(k² − kᵣ²): the root that decays for a trapped wave, and that travels outwards for a leaky one. */
export function vertical(k, kr) {
  const squared = sub(square(k), square(kr));
  return squared.re > 0 ? sqrt(squared) : timesI(sqrt(neg(squared)));
}

/** How far k is from a zero of f: the length of a Newton step. */
export function distanceToZero(f, k) {
  const h = complex(1e-9);
  return abs(div(mul(f(k), h), sub(f(add(k, h)), f(k))));
}

/** The largest distance between two lists of wavenumbers, which must be equally long. */
export function largestGap(found, expected) {
  if (found.length !== expected.length) throw new Error(`${found.length} modes, expected ${expected.length}`);
  return Math.max(...found.map((k, m) => abs(sub(k, expected[m]))));
}

export const closestPair = (ks) => Math.min(...ks.slice(1).map((k, m) => abs(sub(k, ks[m]))));

/** The example of Nagl, Zarur and Überall (1978), with a profile for each [range, speed on the axis]. */
export const naglOcean = ({
  frequencyHz = 25,
  speedMps = 1845,
  densityKgM3 = 1500,
  axis = [[0, 1500]],
  ...parts
} = {}) =>
  pekeris({
    water: {
      profiles: axis.map(([rangeM, axisMps]) =>
        profileAt(rangeM, [0, 1530.4], [400, 1530], [1000, axisMps], [4000, 1545]),
      ),
      depthInterpolation: "inverse-square",
    },
    bathymetry: flat(4000),
    seabed: over(halfSpace(fluid(speedMps, densityKgM3))),
    source: { depthM: 1000, frequencyHz },
    ...parts,
  });
