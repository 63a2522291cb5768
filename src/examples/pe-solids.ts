import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import type { Material } from "../ocean/scenario.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

const TOPIC = "Solid seabeds";

const solid = (compressional: Material, shearSpeedMps: number, shearAttenuationDbPerWavelength: number): Material => ({
  ...compressional,
  shearSpeedMps,
  shearAttenuationDbPerWavelength,
});

export const peSolidExamples: readonly Example[] = [
  example("rock-slope", TOPIC, {
    title: "Up a slope of rock",
    note: "As the water shoals, each mode reaches cutoff and leaves as a beam of shear waves in the rock. What stays is the interface wave, which clings to the seafloor.",
    water: { profiles: [profile([[0, 1500]])] },
    bathymetry: seafloor([0, 250], [1000, 250], [5000, 40], [6000, 40]),
    seabed: halfSpace(solid(fluid(3400, 2200, 0.1), 1700, 0.1)),
    source: { depthM: 200, frequencyHz: 25 },
    receivers: fieldWindow(6000, 500),
    solver: { id: "pe-elastic" },
  }),
];
