import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

const TOPIC = "Normal modes";
const solver = { id: "modes" };

export const modeExamples: readonly Example[] = [
  example("double-duct", TOPIC, {
    title: "Double duct",
    note: "Two like ducts share their modes in close pairs, whose slow beat hands the sound from one duct to the other. Drag one duct's speed and the exchange stops.",
    water: {
      profiles: [
        profile([
          [0, 1510],
          [70, 1480],
          [140, 1510],
          [210, 1480],
          [280, 1510],
          [400, 1530],
        ]),
      ],
    },
    bathymetry: seafloor([0, 400], [40_000, 400]),
    seabed: halfSpace(fluid(1600, 1700, 0.5)),
    source: { depthM: 70, frequencyHz: 70 },
    receivers: { ...fieldWindow(40_000, 420), probes: [{ rangeM: 20_000, depthM: 210 }] },
    solver,
  }),
  example("scholte-wave", TOPIC, {
    title: "Scholte wave",
    note: "Over rock, mode 1 is slower than sound in water and clings to the seafloor. Lift the source and it fades.",
    water: {
      profiles: [
        profile([
          [0, 1500],
          [75, 1500],
          [150, 1500],
        ]),
      ],
    },
    bathymetry: seafloor([0, 150], [3000, 150]),
    seabed: halfSpace({ ...fluid(3200, 2200, 0.2), shearSpeedMps: 1700, shearAttenuationDbPerWavelength: 0.4 }),
    source: { depthM: 146, frequencyHz: 50 },
    receivers: { ...fieldWindow(3000, 200), probes: [{ rangeM: 1000, depthM: 148 }] },
    solver,
  }),
];
