// The test guides of Otto and Larsson and of Larsson and Holmgren. Where the papers omit a depth or a curve, it is assumed.
const LOSS_TANGENT_PER_DB = 1 / (40 * Math.PI * Math.LOG10E);

export const WATER = [1000, 1500, 0];
export const SEDIMENT = [1200, 1700, 0];
export const ROCK = [2700, 4000, 0.8];
const SOFT = [1200, 1700, 0.8];
const ABSORBER = [2700, 4000, 0.8, 10];

/** Each layer is [material, left depth, right depth, intervals], joined by half a cosine. The papers' k is (ω/c)(1 + iδ). */
export function cosineGuide({ frequencyHz, lengthM, rangeIntervals, layers, startM = 0, ...rest }) {
  const turn = Math.PI / lengthM;
  const face = (left, right) => ({
    depth: (x) => left + ((right - left) / 2) * (1 - Math.cos(turn * (x - startM))),
    slope: (x) => ((right - left) / 2) * turn * Math.sin(turn * (x - startM)),
  });
  return {
    startM,
    endM: startM + lengthM,
    rangeIntervals,
    axial: false,
    orthogonal: true,
    rigidTop: false,
    rigidFloor: true,
    faces: [face(0, 0), ...layers.map(([, left, right]) => face(left, right))],
    layers: layers.map(([[densityKgM3, speed, topDb, bottomDb = topDb], , , intervals]) => {
      const re = (2 * Math.PI * frequencyHz) / speed;
      const loss = (fraction) => LOSS_TANGENT_PER_DB * (topDb + fraction * (bottomDb - topDb));
      return { intervals, at: (_x, _z, fraction) => ({ densityKgM3, k: { re, im: re * loss(fraction) } }) };
    }),
    ...rest,
  };
}

const DECOMPOSITION_PROBLEMS = {
  1: [
    [WATER, 230, 100],
    [ROCK, 480, 500],
    [ABSORBER, 1480, 1500],
  ],
  2: [
    [WATER, 300, 40],
    [SOFT, 400, 190],
    [ROCK, 600, 490],
    [ABSORBER, 1600, 1490],
  ],
};

/** Larsson and Holmgren's Table 7.1. */
export const decompositionGuide = (problem, frequencyHz, intervals, rangeIntervals) =>
  cosineGuide({
    frequencyHz,
    lengthM: 2400,
    rangeIntervals,
    rigidFloor: false,
    layers: DECOMPOSITION_PROBLEMS[problem].map((layer, l) => [...layer, intervals[l]]),
  });

/** Runs a generator to its end, and keeps the numbers it yields. */
export function finish(steps) {
  const yielded = [];
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return { value: step.value, yielded };
    if (step.value !== undefined) yielded.push(step.value);
  }
}
