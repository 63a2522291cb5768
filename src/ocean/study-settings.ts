/** The settings of the what-if studies. They are stored in the Scenario, so that a link restores them. */
import { z } from "zod";

// The first schemas to be built are here. Zod's probe for eval would trip a Content-Security-Policy.
z.config({ jitless: true });

export const MAX_SWEEP_STEPS = 1000;

export const sweepSchema = z.strictObject({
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
});

const setting = (title: string, unit: string, min: number, max: number): z.ZodNumber =>
  z.number().min(min).max(max).meta({ title, unit });

export const ensembleSchema = z.strictObject({
  members: z.int().min(3).max(10_000).meta({ title: "Members", unit: "runs" }).default(30),
  seed: z
    .int()
    .min(0)
    .max(2 ** 31 - 1)
    .meta({ title: "Seed" })
    .default(1),
  speedSigmaMps: setting("Water speed, rms", "m/s", 0, 50).default(1),
  correlationM: setting("Correlation depth", "m", 0.1, 1e5).optional(),
  seabedSpeedSigmaMps: setting("Seabed speed, rms", "m/s", 0, 500).default(20),
  seabedAttenuationSigmaPercent: setting("Seabed loss, rms", "%", 0, 200).default(20),
});

export const bandSchema = z.strictObject({
  lowHz: setting("Band from", "Hz", 0.01, 2e6).optional(),
  highHz: setting("Band to", "Hz", 0.01, 2e6).optional(),
  durationS: setting("Time window", "s", 1e-5, 1000).optional(),
});

export const sonarSchema = z.strictObject({
  sourceLevelDb: setting("Source level", "dB", 0, 300).default(160),
  targetStrengthDb: setting("Target strength", "dB", -100, 100).optional(),
  windMps: setting("Wind", "m/s", 0, 60).default(5),
  shipping: setting("Shipping, 0 to 1", "", 0, 1).default(0.5),
  noiseLevelDb: setting("Noise in 1 Hz", "dB", -50, 200).optional(),
  bandwidthHz: setting("Bandwidth", "Hz", 1e-4, 1e6).default(1),
  arrayGainDb: setting("Array gain", "dB", 0, 100).default(10),
  thresholdDb: setting("Threshold", "dB", -60, 100).default(10),
});

export const bearingsSchema = z.strictObject({
  bearings: z.int().min(2).max(720).meta({ title: "Bearings", unit: "runs" }).default(25),
  spanDeg: setting("Width of the fan", "°", 1, 360).default(90),
});

export type SweepSettings = z.output<typeof sweepSchema>;
export type EnsembleSettings = z.output<typeof ensembleSchema>;
export type BandSettings = z.output<typeof bandSchema>;
export type SonarSettings = z.output<typeof sonarSchema>;
export type BearingsSettings = z.output<typeof bearingsSchema>;
