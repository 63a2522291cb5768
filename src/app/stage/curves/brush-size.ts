import { create } from "zustand";
import { clamp } from "../../../numerics/approximation/interpolation.ts";

/** More handles than this would hide the curve, so it is always brushed. */
export const MOST_HANDLES = 70;
export const WIDTH_LIMITS = [0.02, 1] as const;

/** The width is a share of the axis on show, so zooming in makes the brush finer. */
export const useBrush = create<{ always: boolean; width: number }>(() => ({ always: false, width: 0.3 }));

export const widenBrush = (factor: number): void =>
  useBrush.setState(({ width }) => ({ width: clamp(width * factor, ...WIDTH_LIMITS) }));
