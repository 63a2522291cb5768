import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

const TOPIC = "Three dimensions";
const common = {
  water: { profiles: [profile([[0, 1500]])] },
  seabed: halfSpace(fluid(1700, 1500, 0.5)),
  solver: { id: "pe-3d" },
  view: { tab: "volume" },
};

export const peVolumeExamples: readonly Example[] = [
  example("wedge-shadows", TOPIC, {
    ...common,
    title: "Shadows in a wedge",
    note: "The track follows the 200 m contour, with the shore 2 km to its left. In plan each mode curves away to deep water, the highest first, and leaves a shadow inshore that independent radials do not have.",
    bathymetry: { ...seafloor([0, 200]), crossRange: { kind: "wedge", slopeDeg: 5.7 } },
    source: { depthM: 40, frequencyHz: 25 },
    receivers: fieldWindow(12_000, 300, 400, 151),
    solver: { id: "pe-3d", settings: { "pe-3d": { halfWidthM: 3000 } } },
  }),
  example("canyon-focus", TOPIC, {
    ...common,
    title: "Focusing in a canyon",
    note: "The canyon traps sound across the track as well as in depth. Each mode comes to a focus on the axis at its own range, well above the level of independent radials. “From the solver” shows how few products hold the field.",
    bathymetry: { ...seafloor([0, 120]), crossRange: { kind: "canyon", heightM: 50, widthM: 500 } },
    source: { depthM: 40, frequencyHz: 30 },
    receivers: fieldWindow(8000, 180, 400, 151),
    solver: { id: "pe-3d", settings: { "pe-3d": { rankMode: "adaptive" } } },
  }),
  example("between-internal-waves", TOPIC, {
    ...common,
    title: "Between internal waves",
    note: "The seafloor is level, but internal waves run beside the track. Cool water between their crests holds the sound, which comes to a focus on the track. Change the sign of the waves under the profile, and the track falls into shadow.",
    water: {
      profiles: [
        profile([
          [0, 1520],
          [20, 1515],
          [45, 1492],
          [80, 1488],
        ]),
      ],
      crossRange: { kind: "internal-waves", changeMps: -10, wavelengthM: 600, depthM: 35, thicknessM: 20 },
    },
    bathymetry: seafloor([0, 80]),
    source: { depthM: 50, frequencyHz: 100 },
    receivers: { ...fieldWindow(6000, 100, 400, 101), probes: [{ rangeM: 4000, depthM: 50 }] },
    solver: { id: "pe-3d", settings: { "pe-3d": { halfWidthM: 1000 } } },
  }),
];
