import { halfSpace, profile } from "../examples/example.ts";
import { exampleScenario } from "../examples/index.ts";
import { fluid } from "../ocean/material.ts";
import {
  altered,
  choices,
  FREQUENCY,
  lesson,
  PROBE_DEPTH,
  PROBE_RANGE,
  SOURCE_DEPTH,
  uniformSea,
  WATER,
} from "./writing.ts";

const boundless = altered(uniformSea(1000, 5000, WATER, [500, 20], [1000, 500]), {
  "surface.boundary": { kind: "half-space", material: WATER },
  "solver.id": "wavenumber",
});

export const spreading = lesson("Spreading and absorption", "Why sound fades even when nothing is in its way.", [
  {
    title: "Spherical spreading",
    text: "This water has no surface and no seabed. The source's power spreads over a sphere, so intensity falls as $1/r^2$. *Transmission loss* counts that in decibels:\n\n$$TL = 20 \\log_{10} r$$\n\nThe probe, the white ring, is 1 km away.",
    scene: boundless,
    controls: ["receivers"],
    theory: "spherical",
    experiment: {
      question: "If the probe moves twice as far away, how does the loss change?",
      choices: choices("It rises by 3 dB", 4.5, "It rises by 6 dB", 12, "It doubles"),
      change: { instruction: "Drag the probe out to 2 km.", path: PROBE_RANGE, value: 2000, within: 80 },
      measure: "loss",
      relative: true,
      explanation: "The same power crosses four times the area, which costs 6 dB for every doubling of range.",
      stated: { value: 6.02, within: 0.05 },
    },
  },
  {
    title: "Between two mirrors",
    text: "Now a surface and a bottom reflect everything. The sound can spread only sideways, over a cylinder, so intensity falls as $1/r$:\n\n$$TL \\approx 10 \\log_{10} r + \\text{constant}$$\n\nThe paths are added without their phases here, to hide the interference.",
    scene: altered(uniformSea(100, 10_000, WATER, [50, 200], [2000, 50]), {
      "seabed.segments[0].basement": { kind: "rigid" },
      "selection.coherence": "incoherent",
      "solver.id": "modes",
    }),
    controls: ["receivers"],
    theory: "cylindrical",
    experiment: {
      question: "What does doubling the range cost now?",
      choices: choices("Nothing", 1.5, "3 dB", 4.5, "6 dB"),
      change: { instruction: "Drag the probe out to 4 km.", path: PROBE_RANGE, value: 4000, within: 200 },
      measure: "loss",
      relative: true,
      explanation: "Only 3 dB. Trapping sound in a layer is what lets it cross oceans.",
      stated: { value: 3.01, within: 0.05 },
    },
  },
  {
    title: "Absorption",
    text: "Sea water turns sound into heat at a rate $\\alpha$ that climbs steeply with frequency. Unlike spreading, it takes the same toll on every kilometre:\n\n$$TL = 20 \\log_{10} r + \\alpha r$$\n\nThe source is at 1 kHz, and the probe 4 km away.",
    scene: altered(boundless, {
      [FREQUENCY]: 1000,
      [PROBE_RANGE]: 4000,
      "water.absorption.kind": "thorp",
      "solver.id": "rays",
    }),
    controls: ["source", "absorption"],
    theory: "spherical",
    experiment: {
      question: "How much more is lost at 20 kHz?",
      choices: choices("Under 1 dB", 1, "A few dB", 8, "Over 10 dB"),
      change: { instruction: "Set the frequency to 20 kHz.", path: FREQUENCY, value: 20_000, within: 1000 },
      measure: "loss",
      relative: true,
      explanation: "About 16 dB more. Long-range sonar, and whales that call far, use low frequencies.",
      stated: { value: 16.26, within: 0.2 },
    },
  },
]);

const mirror = altered(exampleScenario("lloyds-mirror"), { [PROBE_RANGE]: 1000, [PROBE_DEPTH]: 100 });

export const lloyd = lesson("Lloyd's mirror", "The surface as a mirror that turns sound upside down.", [
  {
    title: "A source and its image",
    text: "The surface cannot push back, so its echo is inverted, as if it came from an image above. Far away the two paths give\n\n$$|p| \\approx \\frac{2}{r} \\left| \\sin \\frac{k z_s z}{r} \\right|$$\n\nThe source is 25 m deep, and the probe sits in the first bright beam.",
    scene: mirror,
    controls: ["source"],
    theory: "lloyd",
    experiment: {
      question: "What happens at the probe if the source goes twice as deep?",
      choices: choices("It gets louder", -2, "Little changes", 10, "It falls into a null"),
      change: { instruction: "Drag the source down to 50 m.", path: SOURCE_DEPTH, value: 50, within: 2.5 },
      measure: "loss",
      relative: true,
      explanation:
        "The paths now differ by a whole wavelength, and since one is inverted they cancel. A deeper source makes more, narrower beams.",
    },
  },
  {
    title: "Beyond the last beam",
    text: "Close to the surface and far away, the two paths are almost equally long and nearly cancel. The sine is small, so $|p| \\approx 2 k z_s z / r^2$. The probe is 700 m out.",
    scene: altered(mirror, { [PROBE_RANGE]: 700, [PROBE_DEPTH]: 10 }),
    controls: ["receivers"],
    theory: "lloyd",
    experiment: {
      question: "What does doubling the range cost here?",
      choices: choices("3 dB", 4.5, "6 dB", 9, "12 dB"),
      change: {
        instruction: "Set the probe's range to 1.4 km, at the same depth.",
        path: PROBE_RANGE,
        value: 1400,
        within: 50,
      },
      measure: "loss",
      relative: true,
      explanation: "12 dB, twice the cost of open water. A ship's low notes are hard to hear near the surface.",
      stated: { value: 12, within: 0.15 },
    },
  },
]);

const gradient = altered(uniformSea(400, 4000, WATER, [50, 1000], [3000, 30]), {
  "water.profiles[0]": profile([
    [0, 1500],
    [400, 1500],
  ]),
  seabed: halfSpace(fluid(1470, 1000, 0.1)),
  "view.overlays": ["rays"],
});
const SURFACE_SPEED = "water.profiles[0].points[0].speedMps";

export const refraction = lesson(
  "Refraction and shadow zones",
  "Sound bends towards slower water, and leaves places out.",
  [
    {
      title: "A warm surface",
      text: "Along a ray, Snell's law holds $\\cos\\theta / c$ fixed. Where the speed changes steadily with depth, a ray is an arc of radius\n\n$$R = \\frac{c}{|dc/dz| \\cos\\theta}$$\n\nFor now the water is uniform and the rays are straight.",
      scene: gradient,
      controls: ["water"],
      experiment: {
        question: "The sun warms the surface, so sound is faster there. What happens at the shallow probe?",
        choices: choices("It gets louder", -3, "Little changes", 10, "It gets much quieter"),
        change: {
          instruction: "Raise the speed at the surface to 1520 m/s.",
          path: SURFACE_SPEED,
          value: 1520,
          within: 3,
        },
        measure: "mean-loss",
        relative: true,
        explanation:
          "Every ray curves down, and beyond the one that grazes the surface lies a *shadow zone*. Sailors knew it as the afternoon effect.",
      },
    },
    {
      title: "Getting under the shadow",
      text: "The shadow begins where the grazing ray has passed, at about $\\sqrt{2 R z_s} + \\sqrt{2 R z}$. Both depths count alike: source and listener can trade places.",
      scene: altered(gradient, { [SURFACE_SPEED]: 1520 }),
      controls: ["source"],
      experiment: {
        question: "The probe stays where it is. Does it help to lower the source?",
        choices: choices("Yes, a great deal", -10, "No, the shadow stays", 3, "It makes things worse"),
        change: { instruction: "Drag the source down to 250 m.", path: SOURCE_DEPTH, value: 250, within: 30 },
        measure: "mean-loss",
        relative: true,
        explanation:
          "From deeper down, the grazing ray reaches the surface farther out, and the shadow retreats. This is why sonars are lowered on cables.",
      },
    },
  ],
);

const munk = exampleScenario("munk");

export const deepChannel = lesson(
  "The deep channel and convergence zones",
  "A speed minimum that carries sound across oceans.",
  [
    {
      title: "Convergence zones",
      text: "Speed falls with the temperature, then rises again with the pressure. Sound from a shallow source dives, turns in the deep and comes back to a focus near the surface. The probe is 30 km out.",
      scene: altered(munk, {
        [SOURCE_DEPTH]: 200,
        [PROBE_RANGE]: 30_000,
        [PROBE_DEPTH]: 200,
        seabed: halfSpace(fluid(1552, 1100, 0.1)),
        "view.overlays": ["rays"],
      }),
      controls: ["receivers"],
      theory: "spherical",
      experiment: {
        question: "What does the probe hear twice as far away?",
        choices: choices("Much more", -5, "About the same", 3, "Less, as spreading says"),
        change: {
          instruction: "Move the probe out to 60 km, at the same depth.",
          path: PROBE_RANGE,
          value: 60_000,
          within: 3000,
        },
        measure: "mean-loss",
        relative: true,
        explanation: "It has left the shadow and entered a *convergence zone*, where the deep paths gather.",
      },
    },
    {
      title: "On the axis",
      text: "The speed is least at 1300 m, the channel's *axis*. Rays that leave it at less than $\\arccos(c_\\text{axis}/c_\\text{surface})$ never touch a boundary. The probe is on the axis and the source near the surface.",
      scene: altered(munk, {
        [SOURCE_DEPTH]: 60,
        [PROBE_RANGE]: 88_000,
        [PROBE_DEPTH]: 1300,
        seabed: halfSpace(fluid(1552, 1100, 0.1)),
        "view.overlays": ["rays"],
      }),
      controls: ["source"],
      experiment: {
        question: "What does the probe hear when the source joins it on the axis?",
        choices: choices("More", -3, "About the same", 3, "Less"),
        change: { instruction: "Drag the source down to 1300 m.", path: SOURCE_DEPTH, value: 1300, within: 120 },
        measure: "mean-loss",
        relative: true,
        explanation: "A wider fan is trapped, and it stays near the axis instead of sweeping the whole depth.",
      },
    },
  ],
);

const duct = altered(exampleScenario("surface-duct"), { [PROBE_RANGE]: 16_000 });

export const ducts = lesson("Surface ducts and cutoff", "A mixed layer traps short waves and lets long ones go.", [
  {
    title: "Cutoff",
    text: "Wind mixes the top 130 m to one temperature, so pressure alone raises the speed and sound bends up to the surface again and again. But the duct holds only waves that fit in it:\n\n$$f_0 \\approx \\frac{c}{0.008\\, D^{3/2}}$$\n\nwith $D$ in metres. The source is at 400 Hz.",
    scene: duct,
    controls: ["source"],
    experiment: {
      question: "Lower frequencies are absorbed less. What does the probe hear at 50 Hz?",
      choices: choices("More", -2, "About the same", 6, "Much less"),
      change: { instruction: "Set the frequency to 50 Hz.", path: FREQUENCY, value: 50, within: 8 },
      measure: "mean-loss",
      relative: true,
      explanation:
        "Below cutoff the sound leaks out through the bottom of the duct, which far outweighs the gain in absorption.",
    },
  },
  {
    title: "Hiding below the layer",
    text: "The base of the mixed layer is a speed *maximum*: rays part there, some going up and the rest down.",
    scene: duct,
    controls: ["receivers"],
    experiment: {
      question: "What does the probe hear if it sinks below the layer?",
      choices: choices("More", -2, "About the same", 6, "Much less"),
      change: { instruction: "Drag the probe down to 220 m.", path: PROBE_DEPTH, value: 220, within: 30 },
      measure: "mean-loss",
      relative: true,
      explanation:
        "Only what leaks from the duct gets there. Just below the layer is the classic place for a submarine to hide.",
    },
  },
]);
