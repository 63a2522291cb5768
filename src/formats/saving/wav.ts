import wavefile from "wavefile";
import { InputError, messageOf } from "../../ocean/errors.ts";
import type { InputFile } from "../opened.ts";

const PEAK = 0.9;
const EXTENSIBLE = 0xfffe;
const FLOAT = 3;

interface Format {
  readonly audioFormat: number;
  readonly subformat: readonly number[];
  readonly bitsPerSample: number;
  readonly numChannels: number;
  readonly sampleRate: number;
}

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
    const { audioFormat, subformat, bitsPerSample } = wav.fmt as Format;
    if (audioFormat === EXTENSIBLE && subformat[0] === FLOAT) {
      // The library looks only at the outer tag, and would read the floats' bits as integers.
      const { numChannels, sampleRate } = wav.fmt as Format;
      const { buffer } = Uint8Array.from((wav.data as { samples: Uint8Array }).samples);
      const Floats = bitsPerSample === 64 ? Float64Array : Float32Array;
      wav.fromScratch(numChannels, sampleRate, "64", Float64Array.from(new Floats(buffer)));
    }
    wav.toBitDepth("64");
    if ((wav.fmt as Format).sampleRate !== rateHz) wav.toSampleRate(rateHz, { LPFType: "FIR" });
    const channels = [wav.getSamples(false, Float64Array)].flat() as Float64Array[];
    return channels[0].map((_, n) => channels.reduce((sum, channel) => sum + channel[n], 0) / channels.length);
  } catch (error) {
    throw new InputError(`${name} cannot be read as a WAV file: ${messageOf(error)}`);
  }
}
