/** The settings of the what-if studies. They are stored in the Scenario, so that a link restores them. */
import { z } from "zod";
import { footprintSchema } from "./noise-settings.ts";

const MAX_SWEEP_STEPS = 1000;

const sweepSchema = z.lazy(() =>
  z.strictObject({
    parameters: z
      .array(
        z.strictObject({
          path: z.string().max(200).describe("A number in the scenario, such as source.frequencyHz"),
          from: z.number(),
          to: z.number(),
          count: z.int().min(2).max(MAX_SWEEP_STEPS),
          logarithmic: z.boolean().default(false),
        }),
      )
      .min(1)
      .max(2),
  }),
);

const setting = (title: string, unit: string, min: number, max: number, description: string): z.ZodNumber =>
  z.number().min(min).max(max).meta({ title, unit, description });

const runs = (title: string, min: number, max: number, description: string): z.ZodInt =>
  z.int().min(min).max(max).meta({ title, description, unit: "runs" });

export const ensembleSchema = z.lazy(() =>
  z.strictObject({
    members: runs("Members", 3, 10_000, "How many random oceans are run.").default(30),
    seed: z
      .int()
      .min(0)
      .max(2 ** 31 - 1)
      .meta({ title: "Seed", description: "The same seed gives the same oceans." })
      .default(1),
    speedSigmaMps: setting("Water speed, rms", "m/s", 0, 50, "How uncertain the profile is at any one depth.").default(
      1,
    ),
    correlationM: setting("Correlation depth", "m", 0.1, 1e5, "Depths closer than this err together.").optional(),
    steadyBelowM: setting(
      "Steadier below",
      "m",
      1,
      1e5,
      "Below this depth the water is six times as certain.",
    ).optional(),
    depthSigmaPercent: setting("Water depth, rms", "%", 0, 100, "How uncertain the seafloor's depth is.").optional(),
    seabedSpeedSigmaMps: setting("Seabed speed, rms", "m/s", 0, 500, "How uncertain the seabed's speed is.").default(
      20,
    ),
    seabedAttenuationSigmaPercent: setting(
      "Seabed loss, rms",
      "%",
      0,
      200,
      "How uncertain the seabed's attenuation is.",
    ).default(20),
  }),
);

const bandSchema = z.lazy(() =>
  z.strictObject({
    lowHz: setting("Band from", "Hz", 0.01, 2e6, "The lowest frequency sent.").optional(),
    highHz: setting("Band to", "Hz", 0.01, 2e6, "The highest frequency sent.").optional(),
    durationS: setting("Time window", "s", 1e-5, 1000, "How long the probe listens.").optional(),
  }),
);

export const sonarSchema = z.lazy(() =>
  z.strictObject({
    sourceLevelDb: setting("Source level", "dB", 0, 300, "In the receiver's band, dB re 1 µPa at 1 m.").default(160),
    targetStrengthDb: setting(
      "Target strength",
      "dB",
      -100,
      100,
      "The echo relative to the sound that hits the target; leave empty to listen passively.",
    ).optional(),
    windMps: setting("Wind", "m/s", 0, 60, "Breaking waves make most of the noise above a few hundred Hz.").default(5),
    shipping: setting("Shipping, 0 to 1", "", 0, 1, "Distant ships make most of the noise near 50 Hz.").default(0.5),
    noiseLevelDb: setting(
      "Noise in 1 Hz",
      "dB",
      -50,
      200,
      "A measured level, dB re 1 µPa²/Hz, in place of wind and shipping.",
    ).optional(),
    bandwidthHz: setting("Bandwidth", "Hz", 1e-4, 1e6, "A wider receiver lets in more noise.").default(1),
    arrayGainDb: setting("Array gain", "dB", 0, 100, "The noise that the receiving array rejects.").default(10),
    thresholdDb: setting(
      "Threshold",
      "dB",
      -60,
      100,
      "How far the signal must stand above the noise to be detected.",
    ).default(10),
  }),
);

const bearingsSchema = z.lazy(() =>
  z.strictObject({
    bearings: runs("Bearings", 2, 720, "How many radials are run.").default(25),
    spanDeg: setting("Width of the fan", "°", 1, 360, "From the rightmost radial to the leftmost.").default(90),
  }),
);

export const STUDY_SCHEMAS = {
  sweep: sweepSchema,
  ensemble: ensembleSchema,
  band: bandSchema,
  sonar: sonarSchema,
  bearings: bearingsSchema,
  footprint: footprintSchema,
};

export type SweepSettings = z.output<typeof sweepSchema>;
export type EnsembleSettings = z.output<typeof ensembleSchema>;
export type BandSettings = z.output<typeof bandSchema>;
export type SonarSettings = z.output<typeof sonarSchema>;
export type BearingsSettings = z.output<typeof bearingsSchema>;
