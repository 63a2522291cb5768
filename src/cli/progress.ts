/** What a long run says while it works. */
import { roughDuration } from "../ocean/quantities.ts";
import { isWatched, tell } from "./terminal.ts";

const LONG_S = 3;
const QUIET_MS = 300;
const BAR_CELLS = 30;

export function announceEstimate(seconds: number): void {
  if (seconds > LONG_S) tell(`This will take ${roughDuration(seconds)}. Ctrl+C stops it.`);
}

/** Drawn only on a terminal, and not for a run that is over at once. */
export function progressBar(): { show(fraction: number): void; clear(): void } {
  const startMs = Date.now();
  let shown = "";
  return {
    show(fraction) {
      const elapsedMs = Date.now() - startMs;
      if (elapsedMs < QUIET_MS || !isWatched()) return;
      const left =
        fraction > 0.05 && fraction < 1 ? `, ${roughDuration((elapsedMs / 1000) * (1 / fraction - 1))} left` : "";
      const line = `[${"#".repeat(Math.round(BAR_CELLS * fraction)).padEnd(BAR_CELLS, ".")}] ${Math.round(100 * fraction)} %${left}`;
      if (line !== shown) process.stderr.write(`${line.padEnd(shown.length)}\r`);
      shown = line;
    },
    clear() {
      if (shown) process.stderr.write(`${" ".repeat(shown.length)}\r`);
    },
  };
}
