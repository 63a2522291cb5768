/**
 * The Scenario: the store's state, the saved file, the link and the worker's input.
 * SI units, depth positive down, attenuation in dB per wavelength. This file fixes the shape only;
 * problems.ts judges the values, so that a scenario with a bad number still opens and can be repaired.
 * Common parts are shared and rare ones are lazy: building a schema costs a short command more than using it.
 * Stored scenarios must open for ever: add optional fields only, or raise the version and migrate in restore.ts.
 */
import { z } from "zod";
import { STUDY_SCHEMAS } from "./study-settings.ts";
import { MAX_TABLE_ROWS } from "./table-limit.ts";

export { MAX_TABLE_ROWS };

export const SCENARIO_VERSION = 1;
export const MAX_PROFILES = 1000;
export const MAX_LAYERS = 500;
export const MAX_TARGETS = 8;
const MAX_GRID_SIDE = 1001;
export const MAX_AXIS_POINTS = 100_000;

const number = z.number();
const optionalNumber = number.optional();
const zeroByDefault = number.default(0);

const table = <Row extends z.ZodType>(row: Row, most = MAX_TABLE_ROWS): z.ZodArray<Row> => z.array(row).max(most);

const material = z.strictObject({
  speedMps: number,
  densityKgM3: number,
  attenuationDbPerWavelength: zeroByDefault,
  shearSpeedMps: zeroByDefault.describe("0 for a fluid"),
  shearAttenuationDbPerWavelength: zeroByDefault,
});

const roughnessSpectrum = z
  .strictObject({
    spectralStrength: number.describe("w2, in m^(4 - exponent)"),
    spectralExponent: number.default(3),
    outerScaleM: number.default(10),
  })
  .describe("The two-dimensional spectrum of a face's height: w2 / (1/L^2 + K^2)^(exponent/2)");

const layer = z.strictObject({
  thicknessM: number,
  top: material,
  bottom: material.optional().describe("Absent in a uniform layer"),
  interpolation: z.enum(["linear", "inverse-square"]).optional().describe("Of the speeds; linear if absent"),
  roughnessM: optionalNumber.describe("Rms height of the layer's face towards the water"),
  roughnessSpectrum: roughnessSpectrum.optional(),
});

const boundary = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("free") }),
  z.strictObject({ kind: z.literal("rigid") }),
  z.strictObject({ kind: z.literal("half-space"), material }),
  z.strictObject({
    kind: z.literal("table"),
    rows: table(z.strictObject({ grazingDeg: number, magnitude: number, phaseDeg: number }))
      .min(1)
      .describe("Plane-wave reflection, time factor exp(-i omega t); linear between rows, zero outside them"),
  }),
]);

const profile = z.strictObject({
  rangeM: zeroByDefault,
  points: table(
    z.strictObject({
      depthM: number,
      speedMps: number,
      attenuationDbPerWavelength: optionalNumber.describe("Added to the water's absorption"),
      salinityPsu: optionalNumber.describe("With the speed it gives the temperature; 35 if absent"),
    }),
  ).min(1),
  gradientBelowPerS: optionalNumber.describe("dc/dz below the last point; 0 if absent"),
});

const absorption = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("none") }),
  z.strictObject({ kind: z.literal("thorp") }),
  z.strictObject({
    kind: z.literal("francois-garrison"),
    temperatureC: number.default(10),
    salinityPsu: number.default(35),
    ph: number.default(8),
    depthM: zeroByDefault.describe("The one depth at which the formula is evaluated"),
  }),
  z
    .strictObject({ kind: z.literal("down-the-column"), ph: number.default(8) })
    .describe("Francois and Garrison at every depth, for its salinity and the temperature that its speed implies"),
]);

const gridAxis = z.array(number).min(2).max(MAX_GRID_SIDE);
const waterMass = {
  changeMps: number,
  offsetM: zeroByDefault,
  depthM: zeroByDefault.describe("Where the change is greatest; it fades as exp(-((z - depth)/thickness)^2)"),
  thicknessM: number,
};

const crossRangeWater = z.lazy(() =>
  z
    .discriminatedUnion("kind", [
      z
        .strictObject({ kind: z.literal("front"), widthM: number, ...waterMass })
        .describe("Parallel to the track; the speed rises to the left by change × (1 + tanh((y - offset)/width))/2"),
      z
        .strictObject({ kind: z.literal("eddy"), rangeM: number, widthM: number, ...waterMass })
        .describe("change × exp(-(d/width)^2) at a distance d from its centre"),
      z
        .strictObject({ kind: z.literal("internal-waves"), wavelengthM: number, ...waterMass })
        .describe("Crests parallel to the track; change × cos(2 pi (y - offset)/wavelength)"),
      z.strictObject({
        kind: z.literal("grid"),
        rangesM: gridAxis,
        crossRangesM: gridAxis,
        depthsM: gridAxis,
        speedsMps: table(table(table(number, MAX_GRID_SIDE), MAX_GRID_SIDE), MAX_GRID_SIDE).describe(
          "By range, then cross-range, then depth; linear between them and constant beyond",
        ),
      }),
    ])
    .describe(
      "To the left (y > 0) and right, the speed is the profiles' plus this form's change from its value at y = 0",
    ),
);

const water = z.strictObject({
  profiles: table(profile, MAX_PROFILES).min(1).describe("The first holds before its range, the last after its own"),
  depthInterpolation: z.enum(["linear", "inverse-square", "spline", "pchip", "monotone-spline"]).default("linear"),
  rangeInterpolation: z.enum(["linear", "stepwise"]).default("linear"),
  densityKgM3: number.default(1000),
  absorption: absorption.default({ kind: "none" }),
  crossRange: crossRangeWater.optional(),
});

const band = { heightM: number, widthM: number, offsetM: zeroByDefault };

const crossRange = z.lazy(() =>
  z
    .discriminatedUnion("kind", [
      z.strictObject({ kind: z.literal("wedge"), slopeDeg: number.describe("Positive if it shoals to the left") }),
      z
        .strictObject({ kind: z.literal("ridge"), ...band })
        .describe("Parallel to the track; exp(-((y - offset)/width)^2)"),
      z.strictObject({ kind: z.literal("canyon"), ...band }),
      z
        .strictObject({ kind: z.literal("seamount"), widthM: number, offsetM: zeroByDefault })
        .describe("The track's rises above its deepest point fade to either side of a summit line at the offset"),
      z.strictObject({
        kind: z.literal("grid"),
        rangesM: gridAxis,
        crossRangesM: gridAxis,
        depthsM: table(table(number, MAX_GRID_SIDE), MAX_GRID_SIDE).describe("A row for each range; negative on land"),
      }),
    ])
    .describe("How the depth departs from the track's own to its left (y > 0) and right"),
);

const bathymetry = z.strictObject({
  points: table(z.strictObject({ rangeM: number, depthM: number }))
    .min(1)
    .describe("Linear between points, level beyond the ends"),
  crossRange: crossRange.optional(),
});

const seabedSegment = z.strictObject({
  rangeM: zeroByDefault.describe("Where the segment starts; it holds until the next"),
  layers: table(layer, MAX_LAYERS).default([]),
  fixedTopDepthM: optionalNumber.describe(
    "If set, the layers lie level from this depth and the seafloor cuts them; if absent, they follow it",
  ),
  basement: boundary,
  basementRoughnessM: optionalNumber,
  basementRoughnessSpectrum: roughnessSpectrum.optional(),
});

const cover = {
  boundary: boundary.default({ kind: "free" }),
  roughnessM: optionalNumber.describe("Rms height of the topmost boundary"),
  windMps: optionalNumber.describe("19.5 m up; its fully developed sea adds to the roughness of open water"),
  ice: table(layer, MAX_LAYERS).default([]).describe("Layers from the surface down; the water starts below them"),
};

const surfaceChange = z.strictObject({ rangeM: number, ...cover });

const surface = z.strictObject({
  ...cover,
  changes: table(surfaceChange, MAX_PROFILES)
    .optional()
    .describe("From its range on, each replaces the boundary, the roughness, the wind and the ice"),
  elevation: table(z.strictObject({ rangeM: number, elevationM: number }))
    .default([])
    .describe("Positive up; linear between points, level beyond the ends"),
});

const pulse = z.lazy(() =>
  z
    .strictObject({
      shape: z.enum(["ricker", "gaussian", "cycle"]).default("ricker"),
      peakPressurePa: number.default(1).describe("At 1 m from the source"),
      bandwidthHz: optionalNumber.describe("Of a Gaussian pulse, between its half-power points"),
    })
    .describe("What solvers in the time domain send out; its centre frequency is the source's"),
);

const source = z.strictObject({
  depthM: number,
  frequencyHz: number,
  geometry: z.enum(["point", "line"]).default("point"),
  beamPattern: table(z.strictObject({ angleDeg: number, levelDb: number }))
    .min(1)
    .optional()
    .describe("Angles positive down; amplitude is linear between rows and constant beyond them"),
  bearingPattern: table(z.strictObject({ bearingDeg: number, levelDb: number }))
    .min(1)
    .optional()
    .describe("Bearings positive to the left of the track; amplitude is linear between rows, right round the circle"),
  pulse: pulse.optional(),
});

const body = {
  rangeM: number,
  depthM: number.describe("Of the centre"),
  offsetM: zeroByDefault.describe("To the left of the track"),
  radiusM: number,
  material,
};

const target = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("sphere"), ...body }),
    z.strictObject({
      kind: z.literal("cylinder"),
      ...body,
      lengthM: number,
      axis: z.enum(["across", "along", "upright"]).default("across").describe("How it lies relative to the track"),
    }),
  ]),
);

const axis = z.union([
  z.strictObject({ fromM: number, toM: number, count: z.int().min(1).max(MAX_AXIS_POINTS) }),
  z.strictObject({ valuesM: table(number, MAX_AXIS_POINTS).min(1) }),
]);

const position = z.strictObject({ rangeM: number, depthM: number });

const receivers = z.strictObject({ ranges: axis, depths: axis, probes: table(position).default([]) });

const selection = z
  .strictObject({
    coherence: z.enum(["coherent", "semi-coherent", "incoherent"]).default("coherent"),
    minPhaseSpeedMps: optionalNumber,
    maxPhaseSpeedMps: optionalNumber,
    maxModes: z.int().min(1).optional(),
    modeNumbers: table(z.int().min(1)).optional().describe("Counted from 1 by falling wavenumber"),
    minLaunchDeg: optionalNumber,
    maxLaunchDeg: optionalNumber,
  })
  .describe("Which part of the sound is asked for, and how its paths are added");

const settingsBySolver = z.record(z.string(), z.record(z.string(), z.union([number, z.string(), z.boolean()])));

const solver = z.strictObject({
  id: z.string().default("pe"),
  accuracy: z.enum(["preview", "standard", "fine"]).optional().describe("Standard if absent"),
  settings: settingsBySolver.default({}).describe("By solver id; whatever is absent is chosen automatically"),
  fileSettings: settingsBySolver.default({}).describe("The numerical settings of an imported file, by solver id"),
  useFileSettings: z.boolean().default(false),
});

const latLon = z.strictObject({ latDeg: number.min(-90).max(90), lonDeg: number.min(-360).max(360) });
const ownData = z.strictObject({ name: z.string().max(500), share: number.describe("Of the track, from 0 to 1") });

const place = z.lazy(() =>
  z
    .strictObject({
      track: z.array(latLon).min(2).max(100).describe("The source, then the further corners, joined by geodesics"),
      month: z.int().min(1).max(12),
      digests: z.record(z.string(), number).optional().describe("Of each part as the atlas gave it, which shows edits"),
      doubts: z.array(z.string().max(500)).max(20).optional().describe("What the atlas is known to lack here"),
      sources: z.strictObject({ seafloor: ownData.optional(), water: ownData.optional() }).optional(),
    })
    .describe("Where and when the ocean is. Solvers use only the numbers in the rest of the scenario"),
);

const interval = z.tuple([number, number]);

const view = z.strictObject({
  lossLimitsDb: interval.optional(),
  colours: z.string().optional(),
  rangeZoomM: interval.optional(),
  depthZoomM: interval.optional(),
  tab: z.string().optional(),
  layout: z.string().optional().describe("Where the tab is shown: below or beside the field, full, or field for none"),
  profileIndex: z.int().min(0).optional(),
  panes: z.record(z.string(), z.string()).optional().describe("What each tab shows, by its id"),
  locked: z.array(z.string()).max(50).optional().describe("The groups of controls that cannot be changed"),
  overlays: z.array(z.string()).max(20).optional(),
});

const withoutStudies = z.strictObject({
  version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION),
  title: z.string().max(500).default("Untitled ocean"),
  note: z.string().max(20_000).default(""),
  place: place.optional(),
  water,
  bathymetry,
  seabed: z.strictObject({ segments: table(seabedSegment, MAX_PROFILES).min(1) }),
  surface: surface.prefault({}),
  roundEarth: z.boolean().optional().describe("Whether range runs along a great circle of the Earth; flat if absent"),
  source,
  targets: table(target, MAX_TARGETS).optional().describe("Bodies in the water or the seabed"),
  receivers,
  selection: selection.prefault({}),
  solver: solver.prefault({}),
  view: view.default({}),
});

export const scenarioSchema = withoutStudies.extend({
  studies: z
    .strictObject({ pin: withoutStudies.optional().describe("An earlier ocean to compare with"), ...STUDY_SCHEMAS })
    .partial()
    .optional(),
});

export type CrossRange = z.output<typeof crossRange>;
export type CrossRangeWater = z.output<typeof crossRangeWater>;
export type Scenario = z.output<typeof scenarioSchema>;
/** A Scenario as one writes it, with the defaults left out. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
export type Material = z.output<typeof material>;
export type Layer = z.output<typeof layer>;
export type Boundary = z.output<typeof boundary>;
export type Profile = z.output<typeof profile>;
export type Absorption = z.output<typeof absorption>;
export type SeabedSegment = z.output<typeof seabedSegment>;
/** What lies on the water along one stretch of the track. */
export type Cover = Omit<z.output<typeof surfaceChange>, "rangeM">;
export type RoughnessSpectrum = z.output<typeof roughnessSpectrum>;
export type Pulse = z.output<typeof pulse>;
export type Target = z.output<typeof target>;
export type Axis = z.output<typeof axis>;
export type Position = z.output<typeof position>;
export type Place = z.output<typeof latLon>;
export type View = z.output<typeof view>;
export type Settings = z.output<typeof settingsBySolver>[string];
