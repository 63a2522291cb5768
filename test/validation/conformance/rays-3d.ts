export { ocean } from "./rays.ts";

/** Ray theory's own error, as for `rays`, and as much again for the Gaussians' smoothing. */
export const tolerance = 0.02;
