export const PATH_TYPES = [
  { name: "Refracted", colour: "#ff5a3c" },
  { name: "Surface", colour: "#3fc3ff" },
  { name: "Seafloor", colour: "#f2b134" },
  { name: "Both", colour: "#c9b8d8" },
] as const;

/** A path's index in PATH_TYPES, by the boundaries it meets. */
export const pathType = (surfaceBounces: number, bottomBounces: number): number =>
  Number(surfaceBounces > 0) + 2 * Number(bottomBounces > 0);
