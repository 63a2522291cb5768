import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, profile, seafloor } from "./example.ts";

export const boundaryElementExamples: readonly Example[] = [
  example("cliff-echo", "Scattering", {
    title: "The echo of a cliff",
    note: "The cliff at 400 m sends sound back: look for fringes half a wavelength apart in front of it, which no one-way solver shows.",
    water: { profiles: [profile([[0, 1500]])] },
    bathymetry: seafloor([0, 120], [400, 120], [420, 45], [600, 45]),
    seabed: { segments: [{ basement: { kind: "half-space", material: fluid(2400, 2200, 0.2) } }] },
    source: { depthM: 40, frequencyHz: 40, geometry: "line" },
    receivers: fieldWindow(600, 150, 300, 101),
    solver: { id: "boundary-elements" },
  }),
];
