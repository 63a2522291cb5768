import wavefile from "wavefile";
import { InputError, messageOf } from "../ocean/errors.ts";
import type { InputFile } from "./opened.ts";

const PEAK = 0.9;

/** Mono 16-bit PCM, scaled so that its peak is just under full scale. */
export function wavBytes(samples: Float64Array, rateHz: number): Uint8Array {
  const peak = samples.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const wav = new wavefile.WaveFile();
  wav.fromScratch(
    1,
    rateHz,
    "16",
    Int16Array.from(samples, (value) => Math.round(32_767 * PEAK * (value / peak))),
  );
  return wav.toBuffer();
}

/** The mean of a WAV file's channels, at the rate asked for. */
export function readWav({ name, bytes }: InputFile, rateHz: number): Float64Array {
  try {
    const wav = new wavefile.WaveFile(bytes);
    wav.toBitDepth("64");
    if ((wav.fmt as { sampleRate: number }).sampleRate !== rateHz) wav.toSampleRate(rateHz, { LPFType: "FIR" });
    const channels = [wav.getSamples(false, Float64Array)].flat() as Float64Array[];
    return channels[0].map((_, n) => channels.reduce((sum, channel) => sum + channel[n], 0) / channels.length);
  } catch (error) {
    throw new InputError(`${name} cannot be read as a WAV file: ${messageOf(error)}`);
  }
}
