import { type RefObject, useLayoutEffect, useRef } from "react";

/** A fixed handle on a value that is new at every render, so that what takes it need not render again. */
export function useLatest<Value>(value: Value): RefObject<Value> {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
