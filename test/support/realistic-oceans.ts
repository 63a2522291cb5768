// Seeded oceans like those that people bring, from 10 Hz to 10 kHz. A kind's sizes are drawn first; its frequency is then
// drawn below the highest at which reference methods can still be afforded.
import { seededRandom } from "../../src/numerics/random.ts";
import { fluid } from "../../src/ocean/material.ts";
import { createScenario } from "../../src/ocean/restore.ts";
import { flat, halfSpace, over, seafloorOf, waterOf } from "./oceans.ts";
import { solid } from "./solids.ts";

function dice(seed) {
  const random = seededRandom(7919 * seed + 13);
  random();
  return {
    between: (low, high) => low + (high - low) * random(),
    logBetween: (low, high) => low * (Math.max(high, low) / low) ** random(),
    chance: (share) => random() < share,
  };
}

const sand = ({ between }) => fluid(between(1600, 1850), between(1700, 2050), between(0.3, 0.9));
const mud = ({ between }) => fluid(between(1450, 1510), between(1300, 1550), between(0.05, 0.3));
const sediment = (d) =>
  d.chance(0.5)
    ? over(halfSpace(sand(d)))
    : over(halfSpace(sand(d)), [
        {
          thicknessM: d.logBetween(1, 25),
          top: fluid(d.between(1520, 1560), 1500, 0.3),
          bottom: fluid(d.between(1560, 1620), 1700, 0.4),
        },
      ]);
const ice = ({ between, chance }) => [
  {
    thicknessM: between(0.5, 3.5),
    top: solid(between(3200, 3700), between(1600, 1900), 900, 0.4, 1),
    roughnessM: chance(0.6) ? between(0.2, 1.5) : undefined,
  },
];
const breeze = ({ between, chance }) => (chance(0.4) ? { windMps: between(3, 12) } : {});
const summer = ({ between }, depthM) => {
  const mixedM = depthM * between(0.1, 0.3);
  const [warm, cold] = [between(1510, 1535), between(1480, 1500)];
  return waterOf(
    [0, warm],
    [mixedM, warm + 0.016 * mixedM],
    [mixedM + depthM * between(0.1, 0.3), cold],
    [depthM, cold - between(-1, 3)],
  );
};
const deep = ({ between }, ductM) => {
  const top = between(1495, 1530);
  return waterOf(
    [0, top],
    [ductM, top + 0.017 * ductM],
    [ductM + between(100, 300), top - 10],
    [between(700, 1200), 1482],
    [2000, 1492],
    [5500, 1552],
  );
};

/** Each gives the parts of an ocean, its range, and how many wavelengths deep its deepest water may be. */
const KINDS = {
  "surface duct"(d) {
    const ductM = d.between(25, 120);
    const depthM = d.logBetween(800, 4500);
    const reachM = d.chance(0.6) ? ductM : depthM;
    return {
      water: deep(d, ductM),
      bathymetry: flat(depthM),
      seabed: sediment(d),
      surface: breeze(d),
      sourceM: ductM * d.between(0.2, 0.9),
      reachM,
      rangeM: d.logBetween(1e4, 8e4),
      wavelengths: 1200,
      leastHz: 60,
    };
  },
  "summer shelf"(d) {
    const depthM = d.between(35, 150);
    const rangeM = d.logBetween(3e3, 2e4);
    const slopes = d.chance(0.5);
    return {
      water: summer(d, depthM),
      bathymetry: seafloorOf([0, depthM], [rangeM, slopes ? depthM * d.between(0.7, 1.2) : depthM]),
      seabed: sediment(d),
      surface: breeze(d),
      rangeM,
      wavelengths: slopes ? 30 : 250,
    };
  },
  ice(d) {
    const depthM = d.logBetween(60, 2000);
    const rangeM = depthM * d.between(20, 60);
    const slopes = d.chance(0.5);
    const edge = slopes &&
      d.chance(0.4) && { changes: [{ rangeM: rangeM * d.between(0.3, 0.6), windMps: d.between(3, 10) }] };
    return {
      water: waterOf([0, 1436], [250, d.between(1452, 1462)], [2500, 1492]),
      bathymetry: seafloorOf([0, depthM], [rangeM, slopes ? depthM * d.between(0.8, 1.15) : depthM]),
      seabed: d.chance(0.2) ? over(halfSpace(mud(d))) : sediment(d),
      surface: { ice: ice(d), ...edge },
      sourceM: d.between(10, 50),
      rangeM,
      wavelengths: slopes ? 25 : 150,
    };
  },
  "shelf break"(d) {
    const [shelfM, basinM] = [d.between(80, 180), d.between(300, 700)];
    const edgeM = d.between(1e3, 4e3);
    const footM = edgeM + (basinM - shelfM) / Math.tan(d.between(1.5, 10) * (Math.PI / 180));
    const [from, to] = d.chance(0.5) ? [shelfM, basinM] : [basinM, shelfM];
    return {
      water: summer(d, 250),
      bathymetry: seafloorOf([0, from], [edgeM, from], [footM, to]),
      seabed: over(halfSpace(sand(d))),
      rangeM: footM + d.between(2e3, 6e3),
      wavelengths: 18,
    };
  },
  rock(d) {
    const depthM = d.between(60, 200);
    const shearMps = d.logBetween(400, 2400);
    const rock = halfSpace(solid(1100 + 1.55 * shearMps, shearMps, d.between(2100, 2600), 0.2, d.between(0.2, 0.8)));
    const seabed = over(rock, d.chance(0.4) ? [{ thicknessM: d.between(3, 15), top: sand(d) }] : []);
    const water = waterOf([0, 1505], [depthM, d.between(1485, 1510)]);
    if (d.chance(0.35))
      return {
        water,
        bathymetry: flat(depthM),
        seabed,
        rangeM: depthM * d.between(20, 80),
        wavelengths: 150,
      };
    const [facetM, reliefM] = [d.between(120, 400), depthM * d.between(0.02, 0.15)];
    const facets = Array.from({ length: 22 }, (_, i) => [i * facetM, depthM + reliefM * d.between(-1, 1)]);
    return { water, bathymetry: seafloorOf(...facets), seabed, rangeM: d.between(1500, 2500), wavelengths: 3.5 };
  },
  mud(d) {
    const depthM = d.logBetween(15, 200);
    const rangeM = depthM * d.between(20, 80);
    const slopes = d.chance(0.4);
    const seabed = d.chance(0.5)
      ? over(halfSpace(mud(d)))
      : over(halfSpace(sand(d)), [{ thicknessM: depthM * d.between(0.05, 0.3), top: mud(d) }]);
    return {
      water: waterOf([0, d.between(1500, 1520)], [depthM, 1505]),
      bathymetry: seafloorOf([0, depthM], [rangeM, slopes ? depthM * d.between(0.7, 1.3) : depthM]),
      seabed,
      rangeM,
      wavelengths: slopes ? 15 : 200,
    };
  },
  beach(d) {
    const depthM = d.logBetween(15, 120);
    const shoreM = depthM / Math.tan(d.between(0.7, 4) * (Math.PI / 180));
    const bar = [shoreM * d.between(0.5, 0.7), depthM * d.between(0.25, 0.5)];
    return {
      water: waterOf([0, 1510], [depthM, d.between(1495, 1511)]),
      bathymetry: seafloorOf([0, depthM], bar, [shoreM, 0]),
      seabed: over(halfSpace(sand(d))),
      rangeM: shoreM,
      wavelengths: 12,
    };
  },
  front(d) {
    const depthM = d.between(60, 300);
    const rangeM = d.logBetween(6e3, 3e4);
    const [fromM, widthM] = [rangeM * d.between(0.2, 0.5), rangeM * d.logBetween(0.02, 0.4)];
    const [warm, cold] = [summer(d, depthM), waterOf([0, 1478], [depthM, 1478 + 0.016 * depthM])].map(
      (it) => it.profiles[0],
    );
    const [near, far] = d.chance(0.5) ? [warm, cold] : [cold, warm];
    return {
      water: {
        profiles: [
          { ...near, rangeM: fromM },
          { ...far, rangeM: fromM + widthM },
        ],
      },
      bathymetry: flat(depthM),
      seabed: sediment(d),
      surface: breeze(d),
      rangeM,
      wavelengths: 40,
    };
  },
  "deep channel"(d) {
    const depthM = d.between(3000, 5500);
    const water = { ...deep(d, 20), depthInterpolation: d.chance(0.5) ? "pchip" : "linear" };
    return {
      water,
      bathymetry: flat(depthM),
      seabed: sediment(d),
      sourceM: d.logBetween(60, 1500),
      rangeM: d.logBetween(3e4, 6e5),
      wavelengths: 500,
    };
  },
  harbour(d) {
    const depthM = d.between(8, 40);
    const rangeM = depthM * d.between(20, 70);
    const water = waterOf([0, 1500], [depthM, 1500 + (d.chance(0.5) ? 0.016 * depthM : d.between(-6, 0))]);
    return {
      water,
      bathymetry: seafloorOf([0, depthM], [rangeM, d.chance(0.5) ? depthM * d.between(0.7, 1.3) : depthM]),
      seabed: over(halfSpace(sand(d))),
      surface: d.chance(0.3) ? { windMps: d.between(2, 6) } : {},
      rangeM,
      wavelengths: 270,
      leastHz: 2000,
    };
  },
};

export function realisticOcean(seed) {
  const d = dice(seed);
  const kind = Object.keys(KINDS)[seed % Object.keys(KINDS).length];
  const { rangeM, wavelengths, leastHz = 10, sourceM, reachM, water, ...parts } = KINDS[kind](d);
  const depthsM = parts.bathymetry.points.map((point) => point.depthM);
  const deepestM = Math.max(...depthsM);
  const mostHz = Math.min(10_000, (1500 * wavelengths) / deepestM);
  const frequencyHz = d.logBetween(Math.max(leastHz, mostHz / 12), mostHz);
  const bottomM = reachM ?? deepestM;
  return createScenario({
    title: `${kind} ${seed}`,
    ...parts,
    water: { ...water, absorption: { kind: "thorp" } },
    source: { depthM: sourceM ?? depthsM[0] * d.between(0.1, 0.9), frequencyHz },
    receivers: {
      ranges: { fromM: rangeM / 40, toM: rangeM, count: 40 },
      depths: { fromM: bottomM / 24, toM: (23 * bottomM) / 24, count: 12 },
    },
  });
}
