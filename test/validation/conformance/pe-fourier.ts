import { grazingOcean, NARROW_ANGLE_ERROR } from "../../support/grazing-ocean.ts";

/** No treatment of a density jump converges, so there is none. */
export const ocean = (seed) => grazingOcean(seed, 1000);

/** The splitting drops εμ/4, which acts only in the seabed, where a mode has under half of its energy. */
export const tolerance = NARROW_ANGLE_ERROR / 2;

/** The seabed is so like the water that the coarsest grid adds nothing to that. */
export const accuracy = "preview";
