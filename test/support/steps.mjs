/** Runs work that pauses to its end, and returns its value. */
export function finish(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
