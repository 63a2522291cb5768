/** The course's numbers by the formulae that a student would use, keyed by the steps' titles. */
const { PI, abs, acos, floor, hypot, log, log10: lg, sin, sqrt } = Math;

const degrees = (radians) => (radians * 180) / PI;
const sinCritical = (seabedMps) => sqrt(1 - (1500 / seabedMps) ** 2);
const mirrorDb = (factor, phase, rangeM = 1000) => -20 * lg((factor / rangeM) * abs(sin(phase)));
const phase = (frequencyHz, sourceM, depthM, rangeM) => (2 * PI * frequencyHz * sourceM * depthM) / (1500 * rangeM);
const arcKm = (speedMps, gradient, heightM) => sqrt((2 * speedMps * heightM) / gradient) / 1000;
const zoneKm = (axisM, [above, below] = [1, 1]) => {
  const upper = 30 / axisM;
  const sourceMps = 1520 - 50 * upper;
  return (2 * sqrt(sourceMps ** 2 - 1490 ** 2) * (above / upper + (below * (5000 - axisM)) / 68)) / 1000;
};
const reflection = (impedanceRatio) => (impedanceRatio - 1) / (impedanceRatio + 1);
const modeCount = (halfWaves, sine) => floor(halfWaves * sine + 0.5);
const fluxDb = (rangeM, angle) => 10 * lg((rangeM * 100) / (2 * angle));
const reachKm = (meritDb) => 10 ** (meritDb / 20) / 1000;
const beatM = (densityRatio) => (8 * (100 + densityRatio / (((2 * PI) / 15) * sinCritical(1800))) ** 2) / (3 * 15);
/** Thorp's formula as Jensen et al. give it, dB/km, with f in kHz. */
const thorp = (f) => 3.3e-3 + (0.11 * f ** 2) / (1 + f ** 2) + (44 * f ** 2) / (4100 + f ** 2) + 3e-4 * f ** 2;
/** NMFS 2024, very high frequency cetaceans, with f in kHz. */
const porpoiseDb = (f) => 0.91 - 22.3 * lg(1 + (5.93 / f) ** 2) - 50 * lg(1 + (f / 186) ** 2);

const halfWaves = (2 * 140 * 100) / 1500;
const nearSurface = phase(150, 25, 10, 1000);
const sand = reflection((1600 * 1800) / (1500 * 1000));
const echoM = hypot(500, 86);
const day = 10 * lg(86_400);
const share = (1528.8 - 1526.9) / (1531.8 - 1526.9);

/** The right answer to each calculation, and then what each of its slips comes to. */
export const WORKED = {
  "Put a number on it": [20 * lg(3000), 10 * lg(3000), 20 * lg(3), 20 * log(3000)],
  "Near the surface": [
    mirrorDb(2, nearSurface),
    20 * lg(1000),
    mirrorDb(2, (nearSurface * PI) / 180),
    mirrorDb(1, nearSurface),
    mirrorDb(2, nearSurface / (2 * PI)),
  ],
  "Rays are arcs": [arcKm(1510, 0.05, 200), arcKm(1510, 0.05, 400), arcKm(1510, 0.05, 100), 1510 / 0.05 / 1000],
  "How far to the zone?": [zoneKm(1000), zoneKm(1000) / 2, zoneKm(1000, [0, 1])],
  "Skipping along the surface": [40, 130, 160, 20].map((heightM) => arcKm(1508, 2.2 / 130, heightM)),
  "Straight down": [-20 * lg(sand), -10 * lg(sand), -20 * lg(reflection(1600 / 1500)), sand, 20 * lg(sand)],
  "Counting modes": [
    modeCount(halfWaves, sinCritical(1700)),
    modeCount(halfWaves, 1),
    modeCount(halfWaves, 1500 / 1700),
    modeCount(halfWaves / 2, sinCritical(1700)),
  ],
  "Between ideal walls": [
    1500 * sqrt(1 - 0.6 ** 2),
    1500 / sqrt(1 - 0.6 ** 2),
    1500 * (1 - 0.6 ** 2),
    1500 * sqrt(1 - 0.6),
  ],
  "The last mode": [...[0.5, 2.5, 1].map((m) => (30 * m) / sinCritical(1700)), 15, 15 / (1500 / 1700)],
  "The first echo": [
    (echoM - hypot(500, 14)) / 1.5,
    72 / 1.5,
    echoM / 1.5,
    (echoM - 500) / 1.5,
    echoM - hypot(500, 14),
  ],
  "Estimate first": [
    fluxDb(6000, acos(15 / 17)),
    20 * lg(6000),
    fluxDb(6000, degrees(acos(15 / 17))),
    2 * fluxDb(6000, acos(15 / 17)),
    fluxDb(6, acos(15 / 17)),
  ],
  "The figure of merit": [...[70, 60, 50, 80].map(reachKm), 130 - (60 - 10) - 10],
  "Where summer's sound turns": [1200 + 300 * share, 110, 1500 - 300 * share],
  "A day's dose": [110 - 33.8 + day, 110 - 33.8 + 10 * lg(24), 110 + day, 110 - 33.8, 110 - 33.8 + 2 * day],
  "What the fringes know": [1.8, 0, 1].map(beatM),
};

/** The answers to predictions and the solutions of goals that have a formula, and how near the solver must come. */
export const FORMULAE = {
  "Spherical spreading": [20 * lg(2), 0.01],
  "Between two mirrors": [10 * lg(2), 0.01],
  Absorption: [4 * (thorp(20) - thorp(1)), 0.05],
  "Design a beacon": [20 * lg(4000) + 4 * thorp(13), 0.05],
  "Beyond the last beam": [
    mirrorDb(2, phase(150, 25, 10, 1400), 1400) - mirrorDb(2, phase(150, 25, 10, 700), 700),
    0.05,
  ],
  "Move the zone": [zoneKm(380), 0.05],
  "The critical angle": [degrees(acos(1500 / 1800)), 0.01],
  "Name the sediment": [degrees(acos(1500 / 1655)), 0.01],
  "Patterns that fit": [modeCount((2 * 200 * 100) / 1500, sinCritical(1700)), 0],
  "One mode only": [modeCount((2 * 16 * 100) / 1500, sinCritical(1700)), 0],
  Listening: [reachKm(132 - 60), 0.01],
  Pinging: [reachKm((188 + 10 - 60) / 2), 0.01],
  "Build a better listener": [reachKm(126 - (60 - 22.5) - 10), 0.01],
  "Slow down": [60 * lg(0.5), 0.01],
  "Another animal's ears": [porpoiseDb(1) - porpoiseDb(0.1), 0.3],
};
