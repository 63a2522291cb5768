// How check-inputs.mjs reads the cells of each table in SOURCES.md. Each check gives a list of faults.
import { depthFromPressure } from "../dist/src/ocean/water/seawater.js";

/** A starred speed was computed with TEOS-10, from which other equations differ by up to this, m/s. */
const EQUATION_TOLERANCE = 1;
/** Depth from pressure varies this much with latitude. */
const LATITUDE_TOLERANCE = 0.003;

const near = (what, got, wanted, tolerance = 0) =>
  Math.abs(got - wanted) <= tolerance ? [] : [`${what} is ${got}, not ${wanted}`];
const numbersIn = (text) => (text.match(/-?\d+(?:\.\d+)?/g) ?? []).map(Number);
/** Half a unit of the last digit written. */
const rounding = (text) => 0.5001 * 10 ** -(text.split(".")[1]?.length ?? 0);
const rowsRead = ({ report }) => Number(/(\d+) rows?,/.exec(report.read[0])[1]);

/** Holds the first or the last sample to a cell such as "2: T 19.7, S 33.4, c 1518.99*". */
function sampleFaults(cell, { samples }, end, inDbar) {
  const [, place, speed, starred] = /^(?:cast \d+, )?([\d.]+):(?:(?:.*\bc)? ([\d.]{6,})(\*)?)?/.exec(cell);
  const depthM = inDbar ? depthFromPressure(Number(place), 45) : Number(place);
  const [gotDepth, gotSpeed] = [samples.depthsM.at(end), samples.speedsMps.at(end)];
  const stated = /\bc \d|: [\d.]+$/.test(cell);
  return [
    ...near(
      `the ${end ? "last" : "first"} depth`,
      gotDepth,
      depthM,
      rounding(place) + (inDbar ? 0.001 + LATITUDE_TOLERANCE * depthM : 0),
    ),
    ...(stated ? near("its speed", gotSpeed, Number(speed), starred ? EQUATION_TOLERANCE : rounding(speed)) : []),
  ];
}

const cast =
  (inDbar) =>
  ([counts, first, last, quirk], opened) => {
    const [rows, usable] = numbersIn(counts.replace(/\(.*?\)/g, ""));
    // Samples from a sensor that is still wetting are dropped, so such a cast starts a little deeper.
    const wetting = /wetting/.test(first + quirk);
    const startM = opened.samples.depthsM[0];
    return [
      ...near("the row count", rowsRead(opened), rows),
      ...(opened.samples.depthsM.length <= usable ? [] : ["unusable rows were kept"]),
      ...(wetting
        ? near("the first depth", startM, numbersIn(first)[0] + 2.5, 2.5)
        : sampleFaults(first, opened, 0, inDbar)),
      ...sampleFaults(last, opened, -1, inDbar),
    ];
  };

async function soundSpeedFile([counts, firsts, lasts], _opened, reopen) {
  const casts = [];
  for (const i of numbersIn(counts).keys()) casts.push(await reopen({ "cast-number": String(i + 1) }));
  const ends = (cells, end) =>
    cells
      .split("; ")
      .flatMap((cell) => sampleFaults(cell, casts[Number(/^cast (\d+)/.exec(cell)?.[1] ?? 1) - 1], end, false));
  return [
    ...numbersIn(counts).flatMap((rows, i) => near("the row count", rowsRead(casts[i]), rows)),
    ...ends(firsts, 0),
    ...ends(lasts, -1),
  ];
}

/** Each entry is a pattern with the numbers it states, and the numbers that were read. */
function statedFaults(text, entries) {
  const found = entries.flatMap(([pattern, got]) => {
    const match = pattern.exec(text);
    return match ? [{ match, values: got() }] : [];
  });
  if (found.length < 2) return ["too few facts were recognised"];
  return found.flatMap(({ match: [phrase, ...stated], values }) =>
    stated.flatMap((it, i) => near(`"${phrase}"`, values[i], Number(it), rounding(it))),
  );
}

function bathymetry([size, values], { map, scenario }) {
  const { points } = scenario.bathymetry;
  const corner = (row, column) => [
    map.elevationM[row * (map.y.length - 1) * map.x.length + column * (map.x.length - 1)],
  ];
  const sorted = () => map.elevationM.toSorted();
  return statedFaults(`${size}; ${values}`, [
    [/^(\d+) x (\d+)/, () => [map.y.length, map.x.length]],
    [/corner ([\d.]+) N ([\d.]+) W/, () => [1.5 * map.y[0] - 0.5 * map.y[1], 0.5 * map.x[1] - 1.5 * map.x[0]]],
    [/([\d.]+)-([\d.]+) N, ([\d.]+)-([\d.]+) E/, () => [map.y[0], map.y.at(-1), map.x[0], map.x.at(-1)]],
    [/(-?\d+) to (-?\d+);/, () => [sorted()[0], sorted().at(-1)]],
    [/NW (-?\d+)/, () => corner(1, 0)],
    [/NE (-?\d+)/, () => corner(1, 1)],
    [/SW (-?\d+)/, () => corner(0, 0)],
    [/SE (-?\d+)/, () => corner(0, 1)],
    [/(\d+) of (\d+) cells below 0/, () => [map.elevationM.filter((it) => it < 0).length, map.elevationM.length]],
    [/(\d+) points, ([\d.]+) km/, () => [points.length, points.at(-1).rangeM / 1000]],
    [
      /first -(\d+), last -(\d+), deepest -(\d+)/,
      () => [points[0].depthM, points.at(-1).depthM, Math.max(...points.map((it) => it.depthM))],
    ],
  ]);
}

function modelInput([content, quirk], { scenario }) {
  const {
    source,
    water,
    bathymetry: { points: floor },
    seabed,
    receivers,
    surface,
    solver,
  } = scenario;
  const { points } = water.profiles[0];
  const [segment] = seabed.segments;
  const { material } = segment.basement;
  const program = { BELLHOP: "rays", KRAKEN: "modes", RAM: "pe", RAMSurf: "pe" }[content.split(",")[0]];
  const faults = statedFaults(`${content}; ${quirk}`, [
    [/([\d.]+) Hz/, () => [source.frequencyHz]],
    [/([\d.]+) kHz/, () => [source.frequencyHz / 1000]],
    [/source ([\d.]+) m/, () => [source.depthM]],
    [/receiver ([\d.]+) m/, () => [receivers.probes[0].depthM]],
    [
      /(\d+) points, (\d+): ([\d.]+) to (\d+): ([\d.]+)/,
      () => [points.length, ...[points[0], points.at(-1)].flatMap((it) => [it.depthM, it.speedMps])],
    ],
    [/(\d+) seabed points/, () => [floor.length]],
    [/seabed points over (\d+) km/, () => [floor.at(-1).rangeM / 1000]],
    [/all (\d+) m/, () => [floor.reduce((sum, it) => sum + it.depthM, 0) / floor.length]],
    [
      /(\d+) x (\d+) receivers to (\d+) km/,
      () => [receivers.depths.count, receivers.ranges.count, receivers.ranges.toM / 1000],
    ],
    [/(\d+) to (\d+) m over (\d+) km/, () => [floor[0].depthM, floor[1].depthM, floor[1].rangeM / 1000]],
    [/(\d+) m of/, () => [floor[0].depthM]],
    [/(\d+) over (\d+) m\/s/, () => [points[0].speedMps, material.speedMps]],
    [/density ([\d.]+)/, () => [material.densityKgM3 / 1000]],
    [/roughness (\d+) m \(surface\) and (\d+) m/, () => [surface.roughnessM, segment.basementRoughnessM]],
    [/attenuation ([\d.]+) in unit `F`/, () => [(1000 * material.attenuationDbPerWavelength) / material.speedMps]],
    [/(\d+) beams/, () => [solver.fileSettings.rays.beamCount]],
    [/profile at (\d+) km/, () => [water.profiles[1].rangeM / 1000]],
  ]);
  return solver.id === program ? faults : [...faults, `the solver is ${solver.id}`];
}

export const checks = {
  "seabird-cnv": cast(true),
  argo: cast(true),
  "ctd-text": cast(false),
  "xbt-edf": cast(false),
  svp: soundSpeedFile,
  bathymetry,
  "model-inputs": modelInput,
};
