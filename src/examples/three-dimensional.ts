import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

const TOPIC = "Three dimensions";
const water = { profiles: [profile([[0, 1500]])] };
const seabed = halfSpace(fluid(1700, 1500, 0.5));

export const threeDimensionalExamples: readonly Example[] = [
  example(
    "across-a-wedge",
    TOPIC,
    {
      title: "Along a sloping shore",
      note: "The track follows the 200 m contour, with the shore to its left. Each bounce turns a ray towards deep water, so in plan the steep ones curve away, and late arrivals reach the probe from upslope.",
      water,
      bathymetry: { ...seafloor([0, 200]), crossRange: { kind: "wedge", slopeDeg: 2.86 } },
      seabed,
      source: { depthM: 100, frequencyHz: 200 },
      receivers: fieldWindow(8000, 200, 400, 151),
      solver: { id: "rays-3d" },
    },
    { tab: "plan" },
  ),
  example(
    "along-a-canyon",
    TOPIC,
    {
      title: "Along a canyon",
      note: "The canyon's walls turn rays back towards its axis, where they come to a focus: the sound carries further than over a flat seafloor.",
      water,
      bathymetry: { ...seafloor([0, 200]), crossRange: { kind: "canyon", heightM: 80, widthM: 700 } },
      seabed,
      source: { depthM: 60, frequencyHz: 200 },
      receivers: fieldWindow(5000, 200, 400, 151),
      solver: { id: "rays-3d" },
    },
    { tab: "plan" },
  ),
];
