/** Sounds to send through the channel. */
import { convolve } from "../../numerics/transforms/signal.ts";
import { InputError } from "../../ocean/errors.ts";
import { impulseResponse, type Response, taper, topOf } from "./synthesis.ts";

export const SOUNDS = { ping: "Ping", chirp: "Chirp", whale: "Whale call" } as const;
export type SoundName = keyof typeof SOUNDS;

export const LONGEST_SOUND_S = 60;
const MOST_SAMPLES = 2 ** 23;
/** Small loudspeakers give little below this, and ears little above the other. */
const AUDIBLE_HZ = [500, 4000];

/** The power of two by which all frequencies must be multiplied for the band's centre to be easily heard. */
export function audibleSpeedUp(response: Response): number {
  const centreHz = (response.lowHz + topOf(response)) / 2;
  if (centreHz < AUDIBLE_HZ[0]) return 2 ** Math.ceil(Math.log2(AUDIBLE_HZ[0] / centreHz));
  return centreHz > AUDIBLE_HZ[1] ? 2 ** Math.floor(Math.log2(AUDIBLE_HZ[1] / centreHz)) : 1;
}

/** A usual sampling rate that holds the band when it is sped up. */
export const samplingRateHz = (response: Response, speedUp: number): number =>
  12_000 * Math.ceil((3 * speedUp * topOf(response)) / 12_000);

/** A tone whose place in the band, from 0 to 1, follows `course` through its duration. */
function glide(
  rateHz: number,
  durationS: number,
  [lowHz, highHz]: readonly number[],
  course: (t: number) => number,
  flanks: number,
): Float64Array {
  const count = Math.round(durationS * rateHz);
  let phase = 0;
  return Float64Array.from({ length: count }, (_, n) => {
    phase += (2 * Math.PI * (lowHz + course(n / count) * (highHz - lowHz))) / rateHz;
    return taper(n / count, flanks) * Math.sin(phase);
  });
}

/** A sound that lies within the band. The whale call is made up: a warbling upsweep, then a falling moan. */
export function synthesise(name: SoundName, response: Response, speedUp: number, rateHz: number): Float64Array {
  const band = [speedUp * response.lowHz, speedUp * topOf(response)];
  switch (name) {
    case "ping":
      return glide(rateHz, 6 / (band[1] - band[0]), band, () => 0.5, 1);
    case "chirp":
      return glide(rateHz, 0.6, band, (t) => 0.1 + 0.8 * t, 0.1);
    case "whale": {
      const upsweep = glide(rateHz, 0.9, band, (t) => 0.2 + 0.6 * t * t + 0.03 * Math.sin(45 * t), 0.5);
      const moan = glide(rateHz, 1.2, band, (t) => 0.75 - 0.55 * Math.sqrt(t) + 0.015 * Math.sin(70 * t), 0.7);
      return Float64Array.from([...upsweep, ...new Float64Array(Math.round(0.15 * rateHz)), ...moan]);
    }
  }
}

/**
 * What the probe hears of `sound`, from the start of the response's window. With a speed-up, the channel is that of
 * a scale model: every frequency is that many times higher and every delay that much shorter.
 */
export function heard(sound: Float64Array, response: Response, speedUp: number, rateHz: number): Float64Array {
  if (sound.length > LONGEST_SOUND_S * rateHz) throw new InputError(`A sound may last ${LONGEST_SOUND_S} s at most.`);
  if (rateHz / speedUp / response.stepHz + sound.length > MOST_SAMPLES)
    throw new InputError("The sound would be too long to make. Shorten the time window.");
  return convolve(sound, impulseResponse(response, rateHz / speedUp).values);
}
