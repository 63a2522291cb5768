import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, profile, seafloor } from "./example.ts";

const TOPIC = "Normal modes";
const solver = { id: "modes" };

export const modeExamples: readonly Example[] = [
  example(
    "double-duct",
    TOPIC,
    {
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
    },
    { tab: "modes" },
  ),
  example(
    "scholte-wave",
    TOPIC,
    {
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
    },
    { tab: "modes" },
  ),
  example(
    "shoaling-modes",
    TOPIC,
    {
      title: "Modes on a gentle slope",
      note: "Each mode keeps its energy and is squeezed as the water shoals, until it reaches cutoff and is gone. The curves show them dropping out one by one.",
      water: {
        profiles: [
          profile([
            [0, 1512],
            [60, 1500],
            [160, 1494],
          ]),
        ],
      },
      bathymetry: seafloor([0, 160], [3000, 160], [20_000, 50]),
      seabed: halfSpace(fluid(1650, 1700, 0.1)),
      source: { depthM: 55, frequencyHz: 70 },
      receivers: { ...fieldWindow(20_000, 190), probes: [{ rangeM: 12_000, depthM: 50 }] },
      solver: { id: "modes-adiabatic" },
    },
    { tab: "curves" },
  ),
  example(
    "mode-coupling",
    TOPIC,
    {
      title: "One mode over a ridge",
      note: "The source gives only mode 1. The ridge hands some of its energy to the others, which beat with it from there on. Switch to adiabatic modes and the beats vanish.",
      water: {
        profiles: [
          profile([
            [0, 1506],
            [75, 1500],
            [150, 1497],
          ]),
        ],
      },
      bathymetry: seafloor([0, 150], [1500, 150], [1900, 95], [2300, 150], [6000, 150]),
      seabed: halfSpace(fluid(1700, 1600, 0.5)),
      source: { depthM: 85, frequencyHz: 40 },
      selection: { modeNumbers: [1] },
      receivers: { ...fieldWindow(6000, 220), probes: [{ rangeM: 4000, depthM: 40 }] },
      solver: { id: "modes-coupled" },
    },
    { tab: "curves" },
  ),
  example(
    "leaky-duct",
    TOPIC,
    {
      title: "Gordon's leaky duct",
      note: "A surface duct over water that gets ever slower holds no mode for good: each tunnels out at its own rate, and only one goes far. The curves show the leak closing as the frequency rises.",
      water: {
        profiles: [
          profile([
            [0, 1520],
            [50, 1520.85],
            [100, 1521.7],
            [200, 1511.8],
          ]),
        ],
        depthInterpolation: "inverse-square",
        absorption: { kind: "thorp" },
      },
      bathymetry: seafloor([0, 200], [40_000, 200]),
      seabed: halfSpace(fluid(1511.8, 1000)),
      source: { depthM: 10, frequencyHz: 500 },
      selection: { minPhaseSpeedMps: 1520, maxPhaseSpeedMps: 1540 },
      receivers: {
        ...fieldWindow(40_000, 200),
        ranges: { fromM: 2000, toM: 40_000, count: 500 },
        probes: [{ rangeM: 20_000, depthM: 30 }],
      },
      solver: { id: "modes-airy", settings: { "modes-airy": { basementGradientPerS: -0.098, followedModes: 4 } } },
    },
    { tab: "curves", layout: "beside" },
  ),
];
