import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

export const helmholtzExamples: readonly Example[] = [
  example("steep-ridge", "Scattering", {
    title: "Steep ridge",
    note: "The ridge sends sound back, which meets the outgoing sound in fringes half a wavelength apart. The parabolic equation goes one way only and has none.",
    water: {
      profiles: [
        profile([
          [0, 1500],
          [100, 1500],
        ]),
      ],
    },
    bathymetry: seafloor([0, 100], [400, 100], [450, 40], [500, 100], [800, 100]),
    seabed: halfSpace(fluid(1700, 1500, 0.5)),
    source: { depthM: 36, frequencyHz: 25, geometry: "line" },
    receivers: { ...fieldWindow(800, 160), probes: [{ rangeM: 300, depthM: 50 }] },
    solver: { id: "helmholtz" },
  }),
];
