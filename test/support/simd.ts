import { onTestFinished } from "vitest";
import { setSimdEnabled } from "../../src/numerics/simd/kernel.ts";

/** Chooses between the SIMD kernels and their scalar twins, until the end of the test. */
export function chooseSimd(enabled) {
  setSimdEnabled(enabled);
  onTestFinished(() => setSimdEnabled(true));
}
