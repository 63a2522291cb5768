import { grazingOcean } from "../../support/grazing-ocean.ts";

export { NARROW_ANGLE_ERROR as tolerance } from "../../support/grazing-ocean.ts";

export const ocean = (seed) => grazingOcean(seed, 1500);

/** The grid's 0.016 rad is well inside that. */
export const accuracy = "standard";
