import { fluid } from "../ocean/material.ts";
import { fieldWindow } from "../ocean/receivers.ts";
import { type Example, example, halfSpace, munkProfile, profile, seafloor } from "./example.ts";

const TOPIC = "Rays and arrivals";
const solver = { id: "rays" };
const absorption = { kind: "thorp" } as const;

export const rayExamples: readonly Example[] = [
  example("sonar-shadow", TOPIC, {
    title: "Sonar shadow",
    note: "Warm surface water bends a 10 kHz sonar's sound downwards, and beyond about 2 km the upper water hears only faint echoes from the mud. Drag the source deeper to push the shadow away.",
    water: {
      profiles: [
        profile([
          [0, 1530],
          [60, 1522],
          [200, 1498],
          [600, 1488],
        ]),
      ],
      depthInterpolation: "pchip",
      absorption,
    },
    bathymetry: seafloor([0, 600], [5000, 600]),
    seabed: halfSpace(fluid(1480, 1400, 0.2)),
    source: { depthM: 40, frequencyHz: 10_000 },
    receivers: { ...fieldWindow(5000, 600), probes: [{ rangeM: 2000, depthM: 200 }] },
    selection: { coherence: "incoherent" },
    solver,
  }),
  example(
    "channel-arrivals",
    TOPIC,
    {
      title: "Arrivals in the sound channel",
      note: "One ping reaches the probe, 100 km away, along many paths. Of those that touch no boundary, the steepest come first, since they spend longest in fast water. Pick an arrival to see its path.",
      water: { profiles: [munkProfile()], depthInterpolation: "spline", absorption },
      bathymetry: seafloor([0, 5000], [110_000, 5000]),
      seabed: halfSpace(fluid(1560, 1500, 0.8)),
      source: { depthM: 1200, frequencyHz: 250 },
      receivers: { ...fieldWindow(110_000, 5000), probes: [{ rangeM: 100_000, depthM: 1100 }] },
      selection: { coherence: "incoherent" },
      solver,
    },
    { tab: "arrivals" },
  ),
  example(
    "rays-up-a-slope",
    TOPIC,
    {
      title: "Rays that turn back",
      note: "Every bounce on the rock slope steepens a ray by twice its 11°, until the ray turns round and runs back out to sea. The probe hears these echoes well after the direct sound.",
      water: { profiles: [profile([[0, 1500]])], absorption },
      bathymetry: seafloor([0, 200], [500, 200], [1500, 5]),
      seabed: halfSpace({ ...fluid(5250, 2700, 0.1), shearSpeedMps: 2500, shearAttenuationDbPerWavelength: 0.2 }),
      source: { depthM: 60, frequencyHz: 3000 },
      receivers: { ...fieldWindow(1500, 200), probes: [{ rangeM: 400, depthM: 100 }] },
      selection: { coherence: "incoherent", minLaunchDeg: -12, maxLaunchDeg: 12 },
      solver,
    },
    { tab: "arrivals", panes: { arrivals: "1" } },
  ),
];
