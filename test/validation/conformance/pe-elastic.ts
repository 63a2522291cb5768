export { randomRockyOcean as ocean } from "../../support/solids.ts";

/** The 0.02 dB that fine accuracy aims at, once for the level and once for the phase. */
export const tolerance = 4.6e-3;
