import { fieldWindow } from "../ocean/receivers.ts";
import { sediment } from "../ocean/sediments.ts";
import { type Example, example, halfSpace, munkProfile, profile, seafloor } from "./example.ts";

const TOPIC = "Wavefronts";

export const wavefrontExamples: readonly Example[] = [
  example(
    "folding-front",
    TOPIC,
    {
      title: "A front folds in the sound channel",
      note: "Play the front: it gains a fold at each caustic. Steep sound leads, because it spends its time in faster water.",
      water: { profiles: [munkProfile()], depthInterpolation: "spline" },
      bathymetry: seafloor([0, 5000], [80_000, 5000]),
      seabed: halfSpace(sediment("Silt")),
      source: { depthM: 1000, frequencyHz: 100 },
      receivers: fieldWindow(80_000, 5200),
      selection: { minLaunchDeg: -12, maxLaunchDeg: 12 },
      solver: { id: "wavefronts" },
    },
    { overlays: ["follow-front"] },
  ),
  example("harbour-echoes", TOPIC, {
    title: "Echoes on a harbour ramp",
    note: "Every echo is an arc about an image of the source. Each bounce on the ramp steepens the sound, and the front folds ever tighter.",
    water: {
      profiles: [
        profile([
          [0, 1500],
          [30, 1500],
        ]),
      ],
    },
    bathymetry: seafloor([0, 30], [75, 15]),
    seabed: halfSpace(sediment("Gravel")),
    source: { depthM: 10, frequencyHz: 2000 },
    receivers: fieldWindow(75, 33),
    selection: { minLaunchDeg: -50, maxLaunchDeg: 50 },
    solver: { id: "wavefronts-spectral" },
  }),
];
