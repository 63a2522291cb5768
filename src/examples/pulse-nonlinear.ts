import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

export const pulseNonlinearExamples: readonly Example[] = [
  example("shock-wave", "Pulses", {
    title: "From pulse to shock",
    note: "High pressure travels faster than low, so the crest overtakes the front and a shock forms. The shock turns sound into heat: far away the peak is lower than linear theory says.",
    water: { profiles: [profile([[0, 1500]])] },
    bathymetry: seafloor([0, 100], [1000, 80]),
    seabed: halfSpace(fluid(1650, 1500)),
    source: { depthM: 50, frequencyHz: 100, geometry: "line", pulse: { shape: "cycle", peakPressurePa: 8e7 } },
    receivers: { ...fieldWindow(1000, 130), probes: [400, 900].map((rangeM) => ({ rangeM, depthM: 50 })) },
    solver: { id: "pulse-nonlinear" },
  }),
];
