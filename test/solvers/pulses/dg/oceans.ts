import { seededRandom } from "../../../../src/numerics/random.ts";
import { fluid, LOSS_TANGENT_PER_DB } from "../../../../src/ocean/material.ts";
import { waveformOf } from "../../../../src/ocean/pulse.ts";
import { flat, halfSpace, over, pekeris, seafloorOf, waterOf } from "../../../support/oceans.ts";
import { synthesizePulse, traceError } from "../../../support/pulse-synthesis.ts";
import { tracesOf } from "../../../support/runs.ts";

/** 60 m of water and a Ricker pulse of 30 Hz, heard at `probes` as [range, depth]; the window ends at the furthest. */
export const pulseOcean = ({ probes = [[150, 40]], settings = {}, source = {}, ...parts } = {}) =>
  pekeris({
    bathymetry: flat(60),
    seabed: over(halfSpace(fluid(1800, 1800))),
    source: { depthM: 25, frequencyHz: 30, pulse: {}, ...source },
    receivers: {
      ranges: { fromM: 0, toM: Math.max(...probes.map(([rangeM]) => rangeM)), count: 31 },
      depths: { fromM: 0, toM: 60, count: 13 },
      probes: probes.map(([rangeM, depthM]) => ({ rangeM, depthM })),
    },
    solver: { id: "pulse-dg", settings: { "pulse-dg": settings } },
    ...parts,
  });

/** The pressure from point sources [strength, range, cross-range, depth] in water of 1500 m/s. */
export const fromImages = (source, images, rangeM, crossRangeM, depthM) => {
  const waveform = waveformOf(source);
  return (timeS) =>
    images.reduce((sum, [strength, x, y, z]) => {
      const distanceM = Math.hypot(rangeM - x, crossRangeM - y, depthM - z);
      return sum + (strength * waveform.at(timeS - distanceM / 1500)) / distanceM;
    }, 0);
};

/** The ocean at one frequency, if its materials lose by the paper's law: k² = ω²/c² + iωρβ, matched at `centreHz`. */
export const withSteadyLoss = (centreHz) => (scenario) =>
  JSON.parse(JSON.stringify(scenario), (_, material) => {
    if (!material?.densityKgM3 || !material.attenuationDbPerWavelength) return material;
    const delta = LOSS_TANGENT_PER_DB * material.attenuationDbPerWavelength;
    const ratio = ((centreHz / scenario.source.frequencyHz) * 2 * delta) / (1 - delta ** 2);
    const own = Math.tan(Math.atan(ratio) / 2);
    const slowing = (d) => Math.sqrt(1 - d * d) / (1 + d * d);
    const speedMps = (material.speedMps * slowing(own)) / slowing(delta);
    return { ...material, speedMps, attenuationDbPerWavelength: Math.min(50, own / LOSS_TANGENT_PER_DB) };
  });

/** The error of each trace against Fourier synthesis from `wavenumber`. */
export async function synthesisErrors(scenario, { accuracy, reference = "fine", ...options } = {}) {
  const traces = await tracesOf(scenario, accuracy);
  const exact = await synthesizePulse(scenario, { periodS: 0.8, accuracy: reference, ...options });
  return traces.map((trace, i) => traceError(trace, exact[i]));
}

/** An ocean with every kind of boundary, slopes, steps, thin layers and pinch-outs, and perhaps land. */
export function randomRuggedOcean(seed, settings = {}) {
  const random = seededRandom(7919 * seed);
  const between = (low, high) => low + (high - low) * random();
  const pick = (...items) => items[Math.floor(between(0, items.length))];
  const some = (most, make) => Array.from({ length: Math.floor(between(0, most + 1)) }, make);
  const rangesM = (most) => [0, ...some(most, () => between(1, 200)).sort((a, b) => a - b)];
  const sediment = () => fluid(between(1400, 2600), between(1100, 2500), pick(0, between(0, 1)));
  const boundary = () => pick({ kind: "free" }, { kind: "rigid" }, halfSpace(sediment()), halfSpace(sediment()));
  const layer = () => ({ thicknessM: 40 ** random(), top: sediment(), bottom: pick(undefined, sediment()) });
  const isVolume = settings.space === "volume";
  const hasRelief = isVolume && random() < 0.5;
  return pulseOcean({
    water: waterOf([0, between(1480, 1540)], [between(5, 40), between(1480, 1540)], [60, 1500]),
    bathymetry: {
      points: rangesM(5).map((rangeM) => ({ rangeM, depthM: rangeM ? Math.max(0, between(-10, 80)) : 50 })),
      ...(hasRelief && { crossRange: { kind: "wedge", slopeDeg: between(-40, 40) } }),
    },
    seabed: {
      segments: rangesM(hasRelief ? 0 : 2).map((rangeM) => ({
        rangeM,
        layers: some(2, layer),
        fixedTopDepthM: pick(undefined, undefined, between(30, 60)),
        basement: boundary(),
      })),
    },
    surface: { boundary: boundary(), elevation: rangesM(4).map((rangeM) => ({ rangeM, elevationM: between(-4, 4) })) },
    source: { depthM: between(6, 50), geometry: isVolume ? "point" : pick("point", "line") },
    probes: [[isVolume ? 80 : 200, 20]],
    settings,
  });
}

/** The rms difference between a frame and the images' field, over the rms of that field, 30 m or more from them. */
export function frameError(
  { timeS, rangesM, crossRangesM = [0], depthsM, pressurePa },
  source,
  images,
  keep = () => true,
) {
  const points = [...rangesM].flatMap((r) => [...crossRangesM].flatMap((y) => [...depthsM].map((z) => [r, y, z])));
  const isFar = ([r, y, z]) => images.every(([, ...at]) => Math.hypot(r - at[0], y - at[1], z - at[2]) > 30);
  const kept = [...points.keys()].filter((i) => isFar(points[i]) && keep(...points[i]));
  const exactAt = (i) => fromImages(source, images, ...points[i])(timeS);
  return traceError({ timesS: kept, pressurePa: kept.map((i) => pressurePa[i]) }, exactAt);
}

export const FLAT_OCEANS = {
  "a point source": {},
  "a line source": { source: { geometry: "line" } },
  "a buried source": { source: { depthM: 75 } },
  "a source on the seafloor": { source: { depthM: 60 } },
  "a Gaussian pulse": { source: { geometry: "line", pulse: { shape: "gaussian" } } },
  "a single cycle": { source: { pulse: { shape: "cycle" } } },
  "a rigid surface": { surface: { boundary: { kind: "rigid" } } },
  "a half-space above": { surface: { boundary: halfSpace(fluid(1300, 600)) } },
  "a thermocline over a graded layer": {
    water: waterOf([0, 1540], [20, 1535], [35, 1480], [60, 1490]),
    seabed: over(halfSpace(fluid(2200, 2100)), [{ thicknessM: 25, top: fluid(1550, 1400), bottom: fluid(1800, 1900) }]),
  },
  "a thin layer": { seabed: over(halfSpace(fluid(1800, 1800)), [{ thicknessM: 1, top: fluid(1500, 1300) }]) },
  "a lossy seabed": { seabed: over(halfSpace(fluid(1700, 1500, 0.5))) },
};

export const SLOPING_OCEAN = {
  bathymetry: seafloorOf([0, 60], [40, 60], [120, 35]),
  surface: { elevation: [0, 0, 4, -4, 0].map((elevationM, i) => ({ rangeM: 30 * i, elevationM })) },
  source: { geometry: "line" },
  probes: [[150, 20]],
};
