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
    receivers: { ...fieldWindow(6000, 500), probes: [{ rangeM: 3600, depthM: 60 }] },
    solver: { id: "pe-elastic" },
  }),
  example("fast-shear-potentials", TOPIC, {
    title: "Potentials in a solid seabed",
    note: "Close to the case of Sheu and others: shear is barely faster than the water's sound. Two modes are trapped and the rest leak away as shear waves. Turn off the removal of growing waves and the march is refused.",
    water: { profiles: [profile([[0, 1500]])] },
    bathymetry: seafloor([0, 100], [3000, 100]),
    seabed: halfSpace(solid(fluid(1800, 1970, 0), 1530, 0)),
    source: { depthM: 25, frequencyHz: 68.03 },
    receivers: fieldWindow(3000, 180),
    solver: { id: "pe-potentials" },
  }),
  example("beam-over-rock", TOPIC, {
    title: "A beam over rock",
    note: "The source points 10° to the left of the track. From above, the modes' rings are cut to a wedge, whose edges blur near the source where the beam has not yet formed. Turn the pattern and the track goes quiet.",
    water: { profiles: [profile([[0, 1500]])] },
    bathymetry: seafloor([0, 100], [3000, 100]),
    seabed: halfSpace(solid(fluid(3400, 2200, 0.2), 1700, 0.2)),
    source: {
      depthM: 25,
      frequencyHz: 68,
      bearingPattern: [-10, 5, 15, 30].map((bearingDeg, i) => ({ bearingDeg, levelDb: i % 3 ? 0 : -30 })),
    },
    receivers: { ...fieldWindow(3000, 140), probes: [{ rangeM: 2000, depthM: 50 }] },
    solver: { id: "pe-potentials" },
    view: { tab: "volume" },
  }),
];
