export * from "./pe-ifd.ts";

/** The grid's 0.016 rad is well inside that. */
export const accuracy = "standard";
