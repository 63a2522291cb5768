import { fluid } from "../ocean/material.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

export const pulseDgExamples: readonly Example[] = [
  example("head-wave", "Pulses", {
    title: "Head wave",
    note: "The pulse runs ahead in the fast seabed and sheds a straight front back into the water, the faint line on the right. At the far probe this head wave arrives before the direct sound.",
    water: { profiles: [profile([[0, 1500]])] },
    bathymetry: seafloor([0, 110]),
    seabed: halfSpace(fluid(2400, 2000)),
    source: { depthM: 80, frequencyHz: 50, geometry: "line", pulse: { shape: "ricker", peakPressurePa: 1000 } },
    receivers: {
      ranges: { fromM: 0, toM: 500, count: 251 },
      depths: { fromM: 0, toM: 180, count: 91 },
      probes: [
        { rangeM: 420, depthM: 85 },
        { rangeM: 120, depthM: 85 },
      ],
    },
    solver: { id: "pulse-dg" },
    view: { panes: { "movie-gain": "5" } },
  }),
  example(
    "pulse-in-a-wedge",
    "Pulses",
    {
      title: "Pulse in a wedge, in 3-D",
      note: "The seafloor shoals to the left of the track, so its echo comes sooner on that side and is thrown towards deeper water.",
      water: { profiles: [profile([[0, 1500]])] },
      bathymetry: { ...seafloor([0, 30]), crossRange: { kind: "wedge", slopeDeg: 20 } },
      seabed: { segments: [{ basement: { kind: "rigid" } }] },
      source: { depthM: 15, frequencyHz: 50, pulse: { shape: "ricker", peakPressurePa: 1000 } },
      receivers: {
        ranges: { fromM: 0, toM: 72, count: 49 },
        depths: { fromM: 0, toM: 39, count: 27 },
        probes: [{ rangeM: 55, depthM: 20 }],
      },
      solver: { id: "pulse-dg", settings: { "pulse-dg": { space: "volume", halfWidthM: 24, durationS: 0.1 } } },
    },
    { layout: "beside" },
  ),
];
