import { runHere } from "../../../src/solvers/core/run.ts";
import { flat, pekeris, waterOf } from "../../support/oceans.ts";
import { solvedBy } from "../../support/runs.ts";

export const RADIANS = Math.PI / 180;
export const steps = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** Uniform water 1 km deep, seen to `rangeM`, with any parts replaced. */
export const basin = (rangeM, parts = {}) =>
  pekeris({
    water: waterOf([0, 1500]),
    bathymetry: flat(1000),
    source: { depthM: 500, frequencyHz: 1000 },
    receivers: { ranges: { valuesM: [rangeM] }, depths: { valuesM: [100] } },
    ...parts,
  });

/** By the grid alone, unless the settings ask for markers. */
export const solve = (scenario, id, settings = {}, request = {}) =>
  runHere(solvedBy(scenario, id, { markers: false, ...settings }), request);

export const endsOf = ({ segmentsM }) =>
  Array.from({ length: segmentsM.length / 2 }, (_, i) => [segmentsM[2 * i], segmentsM[2 * i + 1]]);

export function distanceToFront({ segmentsM: s }, [x, z]) {
  let least = Infinity;
  for (let i = 0; i < s.length; i += 4) {
    const [dx, dz, px, pz] = [s[i + 2] - s[i], s[i + 3] - s[i + 1], x - s[i], z - s[i + 1]];
    const t = Math.max(0, Math.min(1, (px * dx + pz * dz) / (dx * dx + dz * dz) || 0));
    least = Math.min(least, (px - t * dx) ** 2 + (pz - t * dz) ** 2);
  }
  return Math.sqrt(least);
}

/** The furthest that an exact point is from the front, and that the front is from the line through the exact points. */
export function mismatch(front, exact, visible = () => true) {
  const line = { segmentsM: exact.slice(1).flatMap((point, i) => [...exact[i], ...point]) };
  const worst = (distances) => distances.reduce((a, b) => Math.max(a, b), 0);
  return {
    missing: worst(exact.filter(visible).map((point) => distanceToFront(front, point))),
    false: worst(endsOf(front).map((point) => distanceToFront(line, point))),
  };
}

/** A ray's place at a time by the midpoint rule on the ray equations, between mirrors at the depths top(x) and floor(x). */
export function rayAt({ speed, floor, top = () => 0 }, depthM, launchRad, timeS, count = 1000) {
  const h = timeS / count;
  const rate = (x, z, a) => {
    const [c, cx, cz] = [speed(x, z), speed(x + 0.5, z) - speed(x - 0.5, z), speed(x, z + 0.5) - speed(x, z - 0.5)];
    return [c * Math.cos(a), c * Math.sin(a), cx * Math.sin(a) - cz * Math.cos(a)];
  };
  let [x, z, a] = [0, depthM, launchRad];
  for (let n = 0; n < count; n++) {
    const first = rate(x, z, a);
    const middle = rate(x + (h * first[0]) / 2, z + (h * first[1]) / 2, a + (h * first[2]) / 2);
    [x, z, a] = [x + h * middle[0], z + h * middle[1], a + h * middle[2]];
    const wall = z < top(x) ? top : z > floor(x) ? floor : undefined;
    if (!wall) continue;
    const slope = Math.atan((wall(x + 0.01) - wall(x - 0.01)) / 0.02);
    const beyond = (z - wall(x)) * Math.cos(slope);
    [x, z, a] = [x + 2 * beyond * Math.sin(slope), z - 2 * beyond * Math.cos(slope), 2 * slope - a];
  }
  return [x, z];
}
