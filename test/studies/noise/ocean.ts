import { fluid } from "../../../src/ocean/material.ts";
import { fieldWindow } from "../../../src/ocean/receivers.ts";
import { flat, halfSpace, over, pekeris } from "../../support/oceans.ts";

/** The ocean of the reference values, which were computed apart from this project, by images and analytic modes. */
export const shelf = (parts = {}) =>
  pekeris({
    bathymetry: flat(50),
    seabed: over(halfSpace(fluid(1700, 2000, 0.5))),
    source: { depthM: 6, frequencyHz: 100 },
    receivers: fieldWindow(20000, 50, 100, 21),
    ...parts,
  });

export const BULKER = { kind: "ship", shipClass: "bulker", speedKn: 13.5, lengthM: 211 };
