import { rounded } from "../../ocean/quantities.ts";
import { type Job, MEMORY_LIMIT_BYTES } from "./contract.ts";

/** A field with its pressure, and two maps with theirs. */
const RESULT_BYTES_PER_RECEIVER = 36;

/** The one limit, less the room for the results. Results that need over half of it are refused as too many receivers. */
export const workingMemoryOf = ({ grid }: Pick<Job, "grid">): number =>
  MEMORY_LIMIT_BYTES -
  Math.min(MEMORY_LIMIT_BYTES / 2, RESULT_BYTES_PER_RECEIVER * grid.rangesM.length * grid.depthsM.length);

/** The most unknowns of a dense complex system that fit: 16 n² bytes, and a twentieth to spare for all else. */
export const mostUnknownsOf = (job: Pick<Job, "grid">): number =>
  100 * Math.floor(Math.sqrt((0.95 * workingMemoryOf(job)) / 16) / 100);

/**
 * For the remedy in a refusal: the largest value of two figures that `fits`, below one that does not; nothing if none
 * above `smallest` does. The value returned is one that was tried, so a user who types it in is not refused again.
 */
export function largestFitting(
  tooLarge: number,
  smallest: number,
  fits: (value: number) => boolean,
): number | undefined {
  let low = rounded(tooLarge / 2, 2);
  let high = tooLarge;
  while (low >= smallest && !fits(low)) [low, high] = [rounded(low / 2, 2), low];
  if (low < smallest) return undefined;
  for (;;) {
    const middle = rounded(Math.sqrt(low * high), 2);
    if (middle <= low || middle >= high) return low;
    if (fits(middle)) low = middle;
    else high = middle;
  }
}
