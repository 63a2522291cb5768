/** Long work that pauses every few milliseconds. */
export type Steps<Value> = Generator<undefined, Value>;

/** The same work, with bare pauses in place of whatever it yields. */
export function* paused<Value>(work: Iterator<unknown, Value>): Steps<Value> {
  try {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      yield;
    }
  } finally {
    work.return?.();
  }
}
