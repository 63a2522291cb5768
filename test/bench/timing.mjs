import { quantile } from "../support/errors.mjs";

export async function millisecondsOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function cpuMsSince(before) {
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Long enough for the JavaScript and WebAssembly compilers to reach their top tiers. */
const WARM_UP_MS = 1000;
const TIMED_RUNS = 9;
/** A few short runs may all fall in one spell of page faults, or of another machine's load. */
const TIMED_MS = 2000;

export async function medianTime(work, runs = TIMED_RUNS) {
  const times = [];
  for (const until = performance.now() + TIMED_MS; times.length < runs || performance.now() < until; )
    times.push(await millisecondsOf(work));
  return quantile(times, 0.5);
}

/** What it costs this platform to hand out and fill an array as large as the result, with no computing at all. */
export const blankArrayTime = (length) => warmTime(() => new Float32Array(length).fill(1));

export async function warmTime(work, runs) {
  for (const until = performance.now() + WARM_UP_MS; performance.now() < until; ) await work();
  return medianTime(work, runs);
}
