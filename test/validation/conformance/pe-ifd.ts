import { grazingOcean } from "../../support/grazing-ocean.ts";

export { NARROW_ANGLE_ERROR as tolerance } from "../../support/grazing-ocean.ts";

export const ocean = (seed) => grazingOcean(seed, 1500);
