export { randomClosedOcean as ocean } from "../../support/oceans.ts";

/** The 0.02 dB that fine accuracy aims at. */
export const tolerance = 2.3e-3;
