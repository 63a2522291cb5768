import { Kernel } from "../../../../numerics/simd/kernel.ts";
import { binary, type Exports } from "./slices.built.ts";

export type SliceKernel = Kernel<Exports>;

/** Slices, filters and multipliers that work together share one kernel. */
export const sliceKernel = (): SliceKernel => new Kernel(binary);
