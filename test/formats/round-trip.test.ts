import fc from "fast-check";
import { expect, test } from "vitest";
import { openFiles } from "../../src/formats/open.ts";
import { saveScenario } from "../../src/formats/saving/save.ts";
import { materialAt, Ocean } from "../../src/ocean/ocean.ts";
import { axisValues } from "../../src/ocean/receivers.ts";
import { createScenario } from "../../src/ocean/restore.ts";
import { beamPatternOf } from "../../src/ocean/source.ts";

const decimal = (min, max, step) =>
  fc.integer({ min: Math.round(min / step), max: Math.round(max / step) }).map((n) => Number((n * step).toFixed(6)));
const oneOf = (...values) => fc.constantFrom(...values);
const RANGE_M = 4000;

const material = (shear) =>
  fc.record({
    speedMps: decimal(1620, 3000, 0.1),
    densityKgM3: decimal(1200, 2600, 1),
    attenuationDbPerWavelength: decimal(0, 1.5, 0.01),
    ...(shear && { shearSpeedMps: decimal(200, 1200, 1), shearAttenuationDbPerWavelength: decimal(0, 1.5, 0.01) }),
  });
const layers = (shear, uniformDensity) =>
  fc.array(
    fc
      .record({
        thicknessM: decimal(2, 40, 0.5),
        top: material(shear),
        bottom: fc.option(material(shear), { nil: undefined }),
      })
      .map((layer) =>
        uniformDensity && layer.bottom
          ? { ...layer, bottom: { ...layer.bottom, densityKgM3: layer.top.densityKgM3 } }
          : layer,
      ),
    { maxLength: 3 },
  );
const halfSpace = (shear) => material(shear).map((it) => ({ kind: "half-space", material: it }));
const table = fc.tuple(decimal(0, 1, 0.01), decimal(-180, 180, 1)).map(([magnitude, phaseDeg]) => ({
  kind: "table",
  rows: [
    { grazingDeg: 0, magnitude: 1, phaseDeg: 180 },
    { grazingDeg: 90, magnitude, phaseDeg },
  ],
}));
const anyBoundary = fc.oneof(halfSpace(false), halfSpace(true), table, oneOf({ kind: "free" }, { kind: "rigid" }));
const profiles = (most) =>
  fc
    .array(fc.array(decimal(1470, 1530, 0.01), { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: most })
    .map((all) =>
      all.map((speeds, i) => ({
        rangeM: 1100 * i,
        points: speeds.map((speedMps, j) => ({ depthM: 40 * j, speedMps })),
      })),
    );
const seafloor = (most) =>
  fc
    .array(oneOf(120, 200, 163.5, 250), { minLength: 1, maxLength: most })
    .map((depths) => ({ points: depths.map((depthM, i) => ({ rangeM: 900 * i, depthM })) }));
const troughs = fc
  .array(decimal(-3, 0, 0.5), { maxLength: 3 })
  .map((heights) => heights.map((elevationM, i) => ({ rangeM: 700 * i, elevationM })));
const toolboxWater = (most) =>
  fc.record({
    profiles: profiles(most),
    depthInterpolation: oneOf("linear", "inverse-square", "spline", "pchip", "monotone-spline"),
    densityKgM3: oneOf(1000, 1025),
    absorption: oneOf({ kind: "none" }, { kind: "thorp" }, { kind: "francois-garrison", temperatureC: 4, depthM: 50 }),
  });
const source = (more = {}) => fc.record({ depthM: decimal(10, 100, 0.1), frequencyHz: decimal(20, 400, 0.5), ...more });
const toolboxSource = source({
  geometry: oneOf("point", "line"),
  beamPattern: oneOf(undefined, [
    { angleDeg: -180, levelDb: -20 },
    { angleDeg: 180, levelDb: 0 },
  ]),
});
const segments = (fields) => fc.record(fields).map((segment) => ({ segments: [segment] }));
const twoSegments = (fields) =>
  fc.tuple(fc.record(fields), fc.record(fields)).map(([a, b]) => ({ segments: [a, { ...b, rangeM: 1500 }] }));

const layered = (uniformDensity) => ({
  water: toolboxWater(1),
  bathymetry: seafloor(1),
  seabed: segments({ layers: layers(false, uniformDensity), basement: anyBoundary }),
  surface: fc.record({
    boundary: anyBoundary,
    ice: oneOf(
      [],
      [
        {
          thicknessM: 3,
          top: {
            speedMps: 3000,
            densityKgM3: 900,
            shearSpeedMps: 1500,
            attenuationDbPerWavelength: 0.3,
            shearAttenuationDbPerWavelength: 1,
          },
        },
      ],
    ),
  }),
  source: toolboxSource,
});
const parabolic = (shear, level, more = {}) => ({
  water: fc.record({ profiles: profiles(3), rangeInterpolation: oneOf("stepwise") }),
  bathymetry: seafloor(4),
  seabed: twoSegments({
    layers: layers(shear, false),
    basement: halfSpace(shear),
    ...(level && { fixedTopDepthM: oneOf(110, 150) }),
  }),
  source: source(),
  ...more,
});

/** What each format can hold. */
const HELD = {
  "kraken.env": {
    ...layered(true),
    selection: oneOf({ maxPhaseSpeedMps: 2500 }, { maxPhaseSpeedMps: 1800, maxModes: 5, coherence: "incoherent" }),
  },
  "scooter.env": { ...layered(false), selection: oneOf({ minPhaseSpeedMps: 1400, maxPhaseSpeedMps: 9000 }) },
  "bellhop.env": {
    water: toolboxWater(3),
    bathymetry: seafloor(4),
    seabed: fc.oneof(twoSegments({ basement: halfSpace(true) }), segments({ basement: anyBoundary })),
    surface: fc.record({ boundary: anyBoundary, elevation: troughs }),
    source: toolboxSource,
    selection: fc.record({
      coherence: oneOf("coherent", "incoherent", "semi-coherent"),
      minLaunchDeg: oneOf(-20, 5),
      maxLaunchDeg: oneOf(30),
    }),
  },
  "ram.in": parabolic(false, true),
  "ramgeo.in": parabolic(false, false),
  "rams.in": parabolic(true, true),
  "ramsurf.in": parabolic(false, false, { surface: fc.record({ elevation: troughs }) }),
};

const receivers = {
  ranges: { fromM: 100, toM: RANGE_M, count: 40 },
  depths: { valuesM: [20, 35.5, 110] },
  probes: [{ rangeM: 2400, depthM: 35.5 }],
};
const scenarios = (fields) =>
  fc
    .record(fields)
    .map((parts) => createScenario(JSON.parse(JSON.stringify({ title: 'It\'s "deep" / 2', receivers, ...parts }))));
const throughFile = async (scenario, ending) =>
  (await openFiles((await saveScenario(scenario, `ocean.${ending}`)).files)).scenario;

/** Curves are written as straight pieces within 0.005 m/s at their quarter points; RAM then keeps one row to a node. */
const SPEED_TOLERANCE_MPS = 0.01;

function expectSameOcean(before, after) {
  const oceans = [before, after].map((scenario) => new Ocean(scenario));
  for (const rangeM of [0, 610, 1310, 1720, 2490, 3900]) {
    const [a, b] = oceans.map((ocean) => ocean.columnAt(rangeM));
    for (const key of ["topM", "waterTopM", "seafloorM"]) expect(b[key]).toBeCloseTo(a[key], 6);
    for (const side of ["above", "below"]) expect([b[side].kind, b[side].rows]).toEqual([a[side].kind, a[side].rows]);
    const differences = [];
    for (let depthM = -0.77; depthM < 400; depthM += 3.1) {
      const [wanted, got] = [a, b].map((column) => materialAt(column, depthM));
      for (const key of Object.keys({ ...wanted, ...got })) {
        const tolerance = key === "speedMps" ? SPEED_TOLERANCE_MPS : 1e-6;
        if (!(Math.abs(got?.[key] - wanted?.[key]) <= tolerance))
          differences.push({ rangeM, depthM, key, wanted, got });
      }
    }
    expect(differences.slice(0, 1)).toEqual([]);
  }
}

/** KRAKEN's beam pattern gains a row that lies on its curve. */
const sampled = (source) => ({
  ...source,
  beamPattern:
    source.beamPattern &&
    [-180, -70, 0, 45, 90, 135, 180].map((angle) => beamPatternOf(source).value(angle).toFixed(8)),
});

test.each(Object.keys(HELD))("export to %s and import keep the scenario", async (ending) => {
  const property = fc.asyncProperty(scenarios(HELD[ending]), async (before) => {
    const after = await throughFile(before, ending);
    expectSameOcean(before, after);
    expect([after.title, sampled(after.source), after.selection]).toEqual([
      before.title,
      sampled(before.source),
      before.selection,
    ]);
    expect(axisValues(after.receivers.ranges)).toEqual(axisValues(receivers.ranges));
    if (ending.endsWith("env")) expect(after.receivers.depths).toEqual(receivers.depths);
    else expect(after.receivers.probes).toEqual(receivers.probes);
  });
  await fc.assert(property, { seed: 11, numRuns: 60 });
});

test("JSON keeps every scenario exactly", async () => {
  const property = fc.asyncProperty(fc.oneof(...Object.values(HELD).map(scenarios)), async (before) => {
    expect(await throughFile(before, "json")).toEqual(before);
  });
  await fc.assert(property, { seed: 12, numRuns: 40 });
});
