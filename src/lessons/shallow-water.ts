import { exampleScenario } from "../examples/index.ts";
import { fluid } from "../ocean/material.ts";
import {
  altered,
  choices,
  FREQUENCY,
  lesson,
  PROBE_DEPTH,
  PROBE_RANGE,
  SEABED_SPEED,
  SOURCE_DEPTH,
  uniformSea,
} from "./writing.ts";

const sandy = uniformSea(100, 10_000, fluid(1600, 1800, 0.5), [36, 100], [6000, 50]);

export const seabed = lesson(
  "The seabed and its critical angle",
  "A faster seabed is a mirror, but only at shallow angles.",
  [
    {
      title: "The critical angle",
      text: "Sound cannot enter a faster seabed at grazing angles below\n\n$$\\theta_c = \\arccos \\frac{c_\\text{water}}{c_\\text{seabed}}$$\n\nso nearly all of it comes back. The curve below shows the loss at one bounce, for a seabed of 1600 m/s.",
      scene: altered(sandy, { "view.tab": "reflection" }),
      controls: ["seabed"],
      experiment: {
        question: "Gravel carries sound at 1800 m/s. Where will the critical angle be?",
        choices: choices("Below 20°", 20, "Between 20° and 45°", 45, "Above 45°"),
        change: {
          instruction: "Set the seabed's sound speed to 1800 m/s.",
          path: SEABED_SPEED,
          value: 1800,
          within: 20,
        },
        measure: "critical-angle",
        explanation: "At 33.6°. A faster seabed traps a wider cone of sound.",
        stated: { value: 33.557, within: 0.01 },
      },
    },
    {
      title: "Soft mud",
      text: "Mud can be slower than the water above it. Then there is no critical angle, and sound gets in at every bounce.",
      scene: sandy,
      controls: ["seabed"],
      experiment: {
        question: "How much more is lost on the way to the probe over mud?",
        choices: choices("Hardly any", 2, "A few dB", 10, "Over 10 dB"),
        change: {
          instruction: "Set the seabed's sound speed to 1480 m/s.",
          path: SEABED_SPEED,
          value: 1480,
          within: 15,
        },
        measure: "mean-loss",
        relative: true,
        explanation: "In shallow water sound bounces many times, so the seabed matters more than anything else.",
      },
    },
  ],
);

const guide = altered(exampleScenario("pekeris"), { "solver.id": "modes", "view.tab": "modes" });

export const modes = lesson("Modes", "The few patterns that fit between surface and seabed.", [
  {
    title: "Counting modes",
    text: "Only at certain angles does a wave return from two bounces in step with itself. Each such angle is a *mode*, and those below the critical angle are trapped:\n\n$$M = \\left\\lfloor \\frac{2 f D}{c} \\sin\\theta_c + \\frac12 \\right\\rfloor$$\n\nThe source is at 100 Hz. Tick a mode in the table to see its field alone.",
    scene: guide,
    controls: ["source", "selection"],
    experiment: {
      question: "How many modes are trapped at twice the frequency?",
      choices: choices("As many as now", 9, "About twice as many", 18, "About four times as many"),
      change: { instruction: "Set the frequency to 200 Hz.", path: FREQUENCY, value: 200, within: 15 },
      measure: "mode-count",
      explanation: "The count follows the depth in wavelengths: there are now 13.",
      stated: { value: 13, within: 0 },
    },
  },
  {
    title: "Exciting a mode",
    text: "A source drives each mode in proportion to that mode's shape at its depth:\n\n$$p \\propto \\sum_m \\psi_m(z_s)\\, \\psi_m(z)\\, \\frac{e^{i k_m r}}{\\sqrt{k_m r}}$$\n\nOnly the second mode is shown here.",
    scene: altered(guide, { "selection.modeNumbers": [2], [SOURCE_DEPTH]: 27, [PROBE_DEPTH]: 27 }),
    controls: ["source"],
    experiment: {
      question: "What becomes of this mode if the source sinks to just below mid depth?",
      choices: choices("It grows", -1, "It stays the same", 10, "It all but vanishes"),
      change: { instruction: "Drag the source down to 54 m.", path: SOURCE_DEPTH, value: 54, within: 3 },
      measure: "loss",
      relative: true,
      explanation: "There the mode has a node, and a source on a node cannot move it.",
    },
  },
]);

const dispersive = altered(guide, { "view.tab": "dispersion" });

export const dispersion = lesson("Dispersion", "Why a bang arrives as a falling whistle.", [
  {
    title: "Group speed",
    text: "A mode zigzags, so its energy advances more slowly than sound itself. Between ideal walls,\n\n$$v_g = c \\sqrt{1 - \\left(\\frac{m c}{2 f D}\\right)^2}$$\n\nThe source is at 100 Hz. The dashed curves are this formula.",
    scene: dispersive,
    controls: ["source"],
    theory: "ideal-guide",
    experiment: {
      question: "How does the first mode's group speed change at 20 Hz?",
      choices: choices("It falls", -5, "It stays the same", 5, "It rises"),
      change: { instruction: "Set the frequency to 20 Hz.", path: FREQUENCY, value: 20, within: 4 },
      measure: "group-speed",
      relative: true,
      explanation: "A longer wave must zigzag more steeply to fit, so the low notes of a pulse arrive last.",
    },
  },
  {
    title: "Near cutoff",
    text: "A real seabed is no wall. As a mode nears its cutoff, more and more of it lies *in* the seabed, where sound travels at 1700 m/s. The source is at 20 Hz.",
    scene: altered(dispersive, { [FREQUENCY]: 20 }),
    controls: ["source"],
    theory: "ideal-guide",
    experiment: {
      question: "Does the first mode go on slowing, down at 9 Hz?",
      choices: choices("Yes", -5, "It levels off", 5, "No, it speeds up"),
      change: { instruction: "Set the frequency to 9 Hz.", path: FREQUENCY, value: 9, within: 0.6 },
      measure: "group-speed",
      relative: true,
      explanation:
        "It borrows the seabed's speed. The slowest point in between is the *Airy phase*, the loud end of a distant shot.",
    },
  },
]);

const slope = altered(uniformSea(200, 4000, fluid(1700, 1500, 0.5), [100, 25], [3500, 15]), {
  "receivers.depths.toM": 400,
});
const FAR_DEPTH = "bathymetry.points[1].depthM";

export const slopes = lesson("Slopes and mode cutoff", "Shoaling water squeezes the modes out, one by one.", [
  {
    title: "Up the slope",
    text: "Each bounce on a rising seabed steepens the sound by twice the slope. A mode is lost into the seabed where the depth falls to\n\n$$D_m = \\frac{(m - \\tfrac12)\\, c}{2 f \\sin\\theta_c}$$\n\nThe water is level for now.",
    scene: altered(slope, { [PROBE_RANGE]: 3900, [PROBE_DEPTH]: 3 }),
    controls: ["bathymetry"],
    experiment: {
      question: "The far end rises almost to a beach. What does the shallow probe there hear?",
      choices: choices("More: the sound is funnelled", -2, "About the same", 4, "Less"),
      change: { instruction: "Drag the far end of the seafloor up to 5 m.", path: FAR_DEPTH, value: 5, within: 5 },
      measure: "loss",
      relative: true,
      explanation: "The modes leave as beams into the seabed, the highest first, and none is left at the shore.",
    },
  },
  {
    title: "Shorter waves get farther",
    text: "The depth of cutoff is a fixed share of the wavelength. The source is at 25 Hz, and the probe lies beyond the last beam.",
    scene: altered(slope, { [FAR_DEPTH]: 0, [PROBE_RANGE]: 3750, [PROBE_DEPTH]: 7 }),
    controls: ["source"],
    experiment: {
      question: "What does the probe hear at 150 Hz?",
      choices: choices("Much more", -6, "About the same", 3, "Less"),
      change: { instruction: "Set the frequency to 150 Hz.", path: FREQUENCY, value: 150, within: 20 },
      measure: "loss",
      relative: true,
      explanation:
        "The first mode now fits at the probe, and the slope has packed it into very little water. A coast is a high-pass filter.",
    },
  },
]);
