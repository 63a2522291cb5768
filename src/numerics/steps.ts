/** Long work as a generator that pauses every few milliseconds, so that its caller can answer a cancellation. */

/** Work with bare pauses. */
export type Steps<Value> = Generator<undefined, Value>;

/** Work that says, at each pause, what fraction of it is done. */
export type Work<Value> = Generator<number, Value>;

/** `work` with its pauses passed through `relabel`. Closing this closes `work`, which may hold a kernel. */
export function* relabelled<From, To, Value>(
  work: Iterator<From, Value>,
  relabel: (pause: From) => To,
): Generator<To, Value> {
  try {
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      yield relabel(step.value);
    }
  } finally {
    work.return?.();
  }
}

/** The same work, with bare pauses in place of whatever it yields. */
export const paused = <Value>(work: Iterator<unknown, Value>): Steps<Value> => relabelled(work, () => undefined);

/** `work` as the stretch of a larger one between two fractions. */
export const during = <Value>(from: number, to: number, work: Work<Value>): Work<Value> =>
  relabelled(work, (fraction) => from + (to - from) * fraction);
