/** The settings of a noise footprint. Levels are dB re 1 µPa, exposures dB re 1 µPa²s. */
import { z } from "zod";

// The first schemas to be built are here. Zod's probe for eval would trip a Content-Security-Policy.
z.config({ jitless: true });

export const SHIP_CLASSES = [
  "bulker",
  "container-ship",
  "vehicle-carrier",
  "tanker",
  "fishing",
  "tug",
  "naval",
  "recreational",
  "research",
  "cruise",
  "passenger",
  "dredger",
  "other",
] as const;
export const EDITIONS = ["nmfs-2024", "nmfs-2018", "southall-2019"] as const;

const level = z.number().min(0).max(300);
const bands = z
  .array(z.strictObject({ frequencyHz: z.number().min(1).max(1e6), levelDb: level }))
  .min(1)
  .max(100);

const noiseSource = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.strictObject({
      kind: z.literal("ship"),
      shipClass: z.enum(SHIP_CLASSES),
      speedKn: z.number().min(0).max(60),
      lengthM: z.number().min(1).max(500),
    }),
    z
      .strictObject({ kind: z.literal("average-ship") })
      .describe("Wales and Heitmeyer's merchant ship, from 30 to 1200 Hz"),
    z.strictObject({
      kind: z.literal("spectrum"),
      bands: bands.describe("Decidecade band levels at 1 m; of one pulse's exposure if pulsed"),
      measure: z.enum(["source-level", "radiated-noise"]).default("source-level"),
      pulsed: z.boolean().default(false),
    }),
    z.strictObject({
      kind: z.literal("tone"),
      levelDb: level.describe("At 1 m, at the scenario's frequency and with its beam pattern"),
      dutyCycle: z.number().min(1e-6).max(1).default(1).describe("The share of the time for which it sounds"),
    }),
    z.strictObject({
      kind: z.literal("pile"),
      levelDb: level.describe("One strike's exposure, as measured"),
      atRangeM: z.number().min(10).max(1e5).default(750),
      decayDbPerKm: z.number().min(0).max(100).optional().describe("From the seabed's reflection if absent"),
      bands: bands.optional().describe("The shape of the spectrum, for hearing weights"),
    }),
  ]),
);

export const footprintSchema = z.lazy(() =>
  z.strictObject({
    source: noiseSource.default({ kind: "ship", shipClass: "bulker", speedKn: 13.5, lengthM: 211 }),
    reductionDb: z.number().min(0).max(60).default(0).describe("Taken off every band, as by a bubble curtain"),
    edition: z.enum(EDITIONS).default("nmfs-2024"),
    thresholdDb: level.optional().describe("One's own, unweighted: of the level, or of one pulse's exposure"),
    exposureThresholdDb: level.optional().describe("One's own, unweighted, of the cumulative exposure"),
    hours: z.number().min(1e-4).max(24).default(24).describe("For how long a steady source is heard"),
    pulses: z.int().min(1).max(1e6).default(3000),
    intervalS: z.number().min(0.01).max(3600).default(2),
    fleeingMps: z
      .number()
      .min(0.01)
      .max(20)
      .optional()
      .describe("Adds the ranges for an animal that swims straight away"),
    radials: z.int().min(1).max(360).default(36),
    rangeM: z.number().min(10).max(2e6).optional().describe("The end of the receivers if absent"),
    frequenciesPerBand: z.int().min(1).max(128).default(1),
  }),
);

export type FootprintSettings = z.output<typeof footprintSchema>;
export type NoiseSource = FootprintSettings["source"];
export type Edition = FootprintSettings["edition"];
