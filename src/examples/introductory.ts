import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { sediment } from "../ocean/sediments.ts";
import { type Example, example, halfSpace, munkProfile, profile, seafloor } from "./example.ts";

const TOPIC = "Start here";
const uniform = (depthM: number) => ({
  profiles: [
    profile([
      [0, 1500],
      [depthM / 2, 1500],
      [depthM, 1500],
    ]),
  ],
});
const probe = (rangeM: number, depthM: number) => ({ probes: [{ rangeM, depthM }] });

export const introductoryExamples: readonly Example[] = [
  example("munk", TOPIC, {
    title: "Munk deep sound channel",
    note: "Sound bends back towards the speed minimum at 1300 m and refocuses about every 50 km. Drag a profile point and watch the beams move.",
    water: { profiles: [munkProfile()], depthInterpolation: "pchip", absorption: { kind: "thorp" } },
    bathymetry: seafloor([0, 5000], [50_000, 5000], [100_000, 5000]),
    seabed: halfSpace(fluid(1600, 1800, 0.8)),
    source: { depthM: 1000, frequencyHz: 50 },
    receivers: { ...fieldWindow(100_000, 5400), ...probe(60_000, 800) },
  }),
  example("lloyds-mirror", TOPIC, {
    title: "Lloyd's mirror",
    note: "The direct path and its upside-down echo from the surface interfere in a fan of beams. Lower the source and more beams appear.",
    water: uniform(500),
    bathymetry: seafloor([0, 500], [1500, 500]),
    seabed: halfSpace(fluid(1500, 1000)),
    source: { depthM: 25, frequencyHz: 150 },
    receivers: { ...fieldWindow(1500, 500), ...probe(900, 200) },
  }),
  example("pekeris", TOPIC, {
    title: "Pekeris waveguide",
    note: "Uniform water over a faster seabed traps a handful of modes, whose beating draws the pattern. The steepest fade first.",
    water: uniform(100),
    bathymetry: seafloor([0, 100], [5000, 100], [10_000, 100]),
    seabed: halfSpace(fluid(1700, 1500, 0.5)),
    source: { depthM: 36, frequencyHz: 100 },
    receivers: { ...fieldWindow(10_000, 125), ...probe(6000, 46) },
  }),
  example("surface-duct", TOPIC, {
    title: "Surface duct",
    note: "The mixed layer holds sound against the surface and leaves a shadow below it. Bring the frequency under 100 Hz and the duct leaks.",
    water: {
      profiles: [
        profile([
          [0, 1508],
          [130, 1510.2],
          [220, 1496],
          [400, 1488],
          [600, 1485],
        ]),
      ],
      absorption: { kind: "thorp" },
    },
    bathymetry: seafloor([0, 600], [20_000, 600]),
    seabed: halfSpace(fluid(1485, 1100, 0.2)),
    source: { depthM: 40, frequencyHz: 400 },
    receivers: { ...fieldWindow(20_000, 640), ...probe(12_000, 60) },
  }),
  example("arctic", TOPIC, {
    title: "Arctic half channel",
    note: "Speed rises all the way down, so every path arcs back up to the surface; the shallow ones crowd into the top 300 m.",
    water: {
      profiles: [
        profile([
          [0, 1436],
          [100, 1441],
          [300, 1457],
          [1000, 1464],
          [2000, 1480],
          [3500, 1506],
        ]),
      ],
      absorption: { kind: "thorp" },
    },
    bathymetry: seafloor([0, 3500], [40_000, 3500], [80_000, 3500]),
    seabed: halfSpace(sediment("Silt")),
    source: { depthM: 120, frequencyHz: 60 },
    receivers: { ...fieldWindow(80_000, 3800), ...probe(50_000, 200) },
  }),
  example(
    "summer-shelf",
    TOPIC,
    {
      title: "Summer shelf",
      note: "Warm surface water bends sound down into the seabed, so the top 20 m stay quiet. Swap the sand for silt and the range collapses.",
      water: {
        profiles: [
          profile([
            [0, 1528],
            [14, 1527],
            [24, 1510],
            [40, 1497],
            [80, 1494],
          ]),
        ],
        absorption: { kind: "francois-garrison" },
      },
      bathymetry: seafloor([0, 80], [5000, 80], [10_000, 80]),
      seabed: {
        segments: [
          {
            layers: [{ thicknessM: 10, top: sediment("Sand"), bottom: fluid(1720, 1950, 0.7) }],
            basement: { kind: "half-space", material: sediment("Gravel") },
          },
        ],
      },
      source: { depthM: 50, frequencyHz: 400 },
      receivers: { ...fieldWindow(10_000, 100), ...probe(6000, 60) },
    },
    { lossLimitsDb: [45, 75] },
  ),
  example("asa-wedge", TOPIC, {
    title: "ASA wedge",
    note: "As the water shoals, each of three modes reaches cutoff in turn and leaves as a beam into the seabed.",
    water: uniform(200),
    bathymetry: seafloor([0, 200], [4000, 0]),
    seabed: halfSpace(fluid(1700, 1500, 0.5)),
    source: { depthM: 100, frequencyHz: 25 },
    receivers: { ...fieldWindow(4000, 400), ...probe(2000, 30) },
  }),
  example("seamount", TOPIC, {
    title: "Seamount",
    note: "The seamount cuts off the deep paths and throws steep echoes upward. Drag its summit down and the channel opens again.",
    water: { profiles: [munkProfile()], depthInterpolation: "pchip", absorption: { kind: "thorp" } },
    bathymetry: seafloor(
      [0, 4500],
      [18_000, 4500],
      [27_000, 2900],
      [33_000, 1500],
      [39_000, 2900],
      [48_000, 4500],
      [80_000, 4500],
    ),
    seabed: halfSpace(sediment("Sand")),
    source: { depthM: 500, frequencyHz: 30 },
    receivers: { ...fieldWindow(80_000, 4900), ...probe(60_000, 1000) },
  }),
  example("shelf-front", TOPIC, {
    title: "Shelf front",
    note: "Three profiles along the track: a cold duct at mid depth gives way to warm water that presses the sound onto the seabed. Pick a profile from the markers above the field.",
    water: {
      profiles: [
        profile([
          [0, 1494],
          [30, 1486],
          [80, 1474],
          [140, 1478],
          [200, 1484],
        ]),
        profile(
          [
            [0, 1494],
            [30, 1486],
            [80, 1474],
            [140, 1478],
            [200, 1484],
          ],
          7000,
        ),
        profile(
          [
            [0, 1522],
            [30, 1521],
            [80, 1510],
            [140, 1502],
            [200, 1498],
          ],
          11_000,
        ),
      ],
      absorption: { kind: "thorp" },
    },
    bathymetry: seafloor([0, 200], [20_000, 200]),
    seabed: halfSpace(sediment("Silt")),
    source: { depthM: 80, frequencyHz: 150 },
    receivers: { ...fieldWindow(20_000, 230), ...probe(15_000, 80) },
  }),
];
