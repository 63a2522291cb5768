// The exact series for a sphere in a uniform fluid (Faran 1951), and scenarios that it describes.

import { legendre } from "../../../../src/numerics/approximation/polynomial-families.ts";
import { add, complex, div, mul, polar, scale } from "../../../../src/numerics/complex/complex.ts";
import { solveDense } from "../../../../src/numerics/linear/dense-solve.ts";
import { fluid } from "../../../../src/ocean/material.ts";
import { createScenario } from "../../../../src/ocean/restore.ts";
import { flat, halfSpace, over, waterOf } from "../../../support/oceans.ts";

export const WATER = fluid(1482, 1000);
export const SAND = fluid(1668, 2000, 0.55);
export const ALUMINIUM = { ...fluid(6568, 2730), shearSpeedMps: 3149 };

/** jₙ by its power series, which holds to 1e-9 up to x = 20. */
function besselJ(n, x) {
  let term = 1;
  for (let m = 1; m <= n; m++) term *= x / (2 * m + 1);
  let sum = term;
  for (let m = 1; m < 80; m++) sum += term *= (-x * x) / (2 * m * (2 * n + 2 * m + 1));
  return sum;
}

function hankel(n, x) {
  let [before, now] = [polar(1 / x, x), polar(1 / x, x - Math.PI / 2)];
  for (let m = 0; m < n; m++) [before, now] = [now, add(scale(now, (2 * m + 1) / x), scale(before, -1))];
  return now;
}

/** x jₙ′(x) */
const slopeJ = (n, x) => n * besselJ(n, x) - x * besselJ(n + 1, x);

/** cₙ and the amplitude α of the compressional wave inside, for an incident jₙ. */
export function partialWave(n, ka, { speedMps, shearSpeedMps, densityKgM3 }) {
  const [L, T, N] = [(ka * WATER.speedMps) / speedMps, (ka * WATER.speedMps) / shearSpeedMps, n * (n + 1)];
  const [h, j, ratio] = [hankel(n, ka), besselJ(n, ka), WATER.densityKgM3 / densityKgM3];
  const minusSlopeH = add(scale(h, -n), scale(hankel(n + 1, ka), ka));
  const [jL, dL] = [besselJ(n, L), slopeJ(n, L)];
  let rows = [
    [minusSlopeH, dL, slopeJ(n, ka)],
    [scale(h, ratio), -jL, -ratio * j],
  ];
  if (shearSpeedMps) {
    const [jT, dT, e] = [besselJ(n, T), slopeJ(n, T), T * T * ratio];
    rows = [
      [minusSlopeH, dL, N * jT, slopeJ(n, ka)],
      [scale(h, e), (2 * N - T * T) * jL - 4 * dL, 2 * N * (dT - jT), -e * j],
      n ? [0, 2 * (dL - jL), (2 * N - 2 - T * T) * jT - 2 * dT, 0] : [0, 0, 1, 0],
    ];
  }
  const parts = (values) => Float64Array.from(values.flatMap((it) => [it.re ?? it, it.im ?? 0]));
  const right = parts(rows.map((row) => row.at(-1)));
  solveDense(parts(rows.flatMap((row) => row.slice(0, -1))), right);
  return { c: complex(right[0], right[1]), alpha: complex(right[2], right[3]), L };
}

const ordersFor = (ka) => Array.from({ length: Math.ceil(ka + 4 * Math.cbrt(ka) + 10) }, (_, n) => n);

export function formFunction(ka, material) {
  const terms = ordersFor(ka).map((n) => scale(partialWave(n, ka, material).c, (2 * n + 1) * (-1) ** n));
  return div(terms.reduce(add), complex(0, ka / 2));
}

/**
 * For a unit point source `sourceM` from the centre of a sphere of radius 1 m: the scattered pressure outside it, or
 * the mean pressure inside, at a distance and at the cosine of the angle from the source.
 */
export function sphereField(ka, material, sourceM) {
  const bulkShare = 1 - (4 / 3) * (material.shearSpeedMps / material.speedMps) ** 2;
  const waves = ordersFor(ka).map((n) => ({
    ...partialWave(n, ka, material),
    incident: mul(complex(0, ka * (2 * n + 1)), hankel(n, ka * sourceM)),
  }));
  return (distanceM, cosine) => {
    const { values } = legendre(waves.length, cosine);
    const inside = (bulkShare * material.densityKgM3) / WATER.densityKgM3;
    return waves
      .map(({ c, alpha, L, incident }, n) => {
        const radial =
          distanceM < 1 ? scale(alpha, inside * besselJ(n, L * distanceM)) : mul(c, hankel(n, ka * distanceM));
        return scale(mul(incident, radial), values[n]);
      })
      .reduce(add);
  };
}

export const hertzAt = (ka) => (ka * WATER.speedMps) / (2 * Math.PI);

export const sphereAt = (rangeM, depthM, material = ALUMINIUM, offsetM = 0) => ({
  kind: "sphere",
  rangeM,
  depthM,
  offsetM,
  radiusM: 1,
  material,
});

/** Water without boundaries, with a sphere of radius 1 m at 12 m from the source and 2 m below it. */
export const openWater = (ka, material, parts = {}) =>
  createScenario({
    water: waterOf([0, WATER.speedMps]),
    bathymetry: flat(12),
    seabed: over(halfSpace(WATER)),
    surface: { boundary: halfSpace(WATER) },
    source: { depthM: 4, frequencyHz: hertzAt(ka) },
    targets: [sphereAt(12, 6, material)],
    receivers: { ranges: { fromM: 5.1, toM: 19, count: 32 }, depths: { fromM: 0.6, toM: 11, count: 25 } },
    solver: { id: "target" },
    ...parts,
  });

/** The exact scattered field of `openWater` on a grid, interleaved. */
export function exactScattered({ source, targets: [target] }, { rangesM, depthsM }) {
  const k = (2 * Math.PI * source.frequencyHz) / WATER.speedMps;
  const toSource = [-target.rangeM, -target.offsetM, source.depthM - target.depthM];
  const sourceM = Math.hypot(...toSource);
  const field = sphereField(k, target.material, sourceM);
  return [...rangesM].flatMap((x) =>
    [...depthsM].flatMap((z) => {
      const at = [x - target.rangeM, -target.offsetM, z - target.depthM];
      const distanceM = Math.hypot(...at);
      const value = field(distanceM, at.reduce((sum, it, d) => sum + it * toSource[d], 0) / (distanceM * sourceM));
      const direct = Math.hypot(x, z - source.depthM);
      const { re, im } = distanceM < 1 ? add(value, polar(-1 / direct, k * direct)) : value;
      return [re, im];
    }),
  );
}

/** The exact echo strength at the source, dB. */
export function exactEchoDb({ source, targets: [target] }, frequencyHz = source.frequencyHz, cosine = 1) {
  const sourceM = Math.hypot(target.rangeM, target.offsetM, source.depthM - target.depthM);
  const { re, im } = sphereField(frequencyHz / hertzAt(1), target.material, sourceM)(sourceM, cosine);
  return 20 * Math.log10(Math.hypot(re, im) * sourceM ** 2);
}
