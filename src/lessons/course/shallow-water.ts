import { seafloor } from "../../examples/example.ts";
import { exampleScenario } from "../../examples/index.ts";
import { fluid } from "../../ocean/material.ts";
import {
  altered,
  choices,
  FREQUENCY,
  lesson,
  PROBE_DEPTH,
  PROBE_RANGE,
  SEABED_LOSS,
  SEABED_SPEED,
  SOURCE_DEPTH,
  settings,
  slips,
  uniformSea,
} from "../writing.ts";

const sandy = uniformSea(100, 10_000, fluid(1600, 1800, 0.5), [36, 100], [6000, 50]);
const reflecting = altered(sandy, { "view.tab": "reflection" });

export const seabed = lesson(
  "The seabed and its critical angle",
  "A faster seabed is a mirror, but only at shallow angles.",
  [
    {
      title: "Straight down",
      text: "An echo sounder's ping meets the seabed head on. The share of the pressure that comes back depends on the *impedance* $Z = \\rho c$ of each side:\n\n$$R = \\frac{Z_2 - Z_1}{Z_2 + Z_1}$$\n\nThe water has 1500 m/s and 1000 kg/m³, and this seabed 1600 m/s and 1800 kg/m³.",
      scene: reflecting,
      controls: ["seabed"],
      veil: { view: true },
      calculation: {
        question: "How many decibels does the ping lose at the seabed?",
        measure: "normal-loss",
        within: 0.3,
        slips: slips(
          [5, "$R$ is a ratio of pressures, so the loss is $-20 \\log_{10} R$."],
          [29.8, "That is from the speeds alone. The densities differ much more."],
          [0.315, "That is $R$ itself. Now turn it into decibels."],
          [-10, "A loss is counted as positive."],
        ),
        hint: "Find both impedances, then $R$, then $-20 \\log_{10} R$.",
        explanation: "10 dB: nine tenths of the power goes into the seabed. Steep sound does not survive many bounces.",
        stated: { value: 10.03, within: 0.02 },
      },
    },
    {
      title: "The critical angle",
      text: "Sound cannot enter a faster seabed at grazing angles below\n\n$$\\theta_c = \\arccos \\frac{c_\\text{water}}{c_\\text{seabed}}$$\n\nso nearly all of it comes back. The curve shows the loss at one bounce, for a seabed of 1600 m/s.",
      scene: reflecting,
      controls: ["seabed"],
      experiment: {
        question: "Gravel carries sound at 1800 m/s. Where will the critical angle be?",
        choices: choices(
          ["Below 20°", "A faster seabed makes the ratio smaller, and a smaller cosine means a larger angle."],
          20,
          "Between 20° and 45°",
          45,
          ["Above 45°", "Optics counts its angles from the vertical. Grazing angles are counted from the seabed."],
        ),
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
      text: "Mud can be slower than the water above it. The probe is 6 km away, in water 100 m deep.",
      scene: sandy,
      controls: ["seabed"],
      experiment: {
        question: "How much more is lost on the way to the probe over mud?",
        choices: choices(
          ["Hardly any", "The speed changes little, but it passes the water's. What becomes of the critical angle?"],
          2,
          ["A few dB", "That might be one bounce. Most paths to the probe bounce many times."],
          10,
          "Over 10 dB",
        ),
        change: {
          instruction: "Set the seabed's sound speed to 1480 m/s.",
          path: SEABED_SPEED,
          value: 1480,
          within: 15,
        },
        measure: "mean-loss",
        relative: true,
        explanation:
          "There is no critical angle, and sound gets in at every bounce. In shallow water the seabed matters more than anything else.",
      },
    },
    {
      title: "An imperfect mirror",
      text: "Set the seabed's attenuation to nothing, and then to twice what it was. Watch the curve below the critical angle, and the far end of the field.",
      scene: reflecting,
      controls: ["seabed"],
      essay: {
        question:
          "If sound cannot enter the seabed below the critical angle, why does the seabed's attenuation matter there?",
        explanation:
          "No wave travels away into the seabed, but the pressure still reaches a little way in, dying off with depth. An absorbing seabed takes a toll from that tail at each bounce. Steeper paths reach deeper and bounce more often, so they fade first.",
      },
    },
    {
      title: "Name the sediment",
      text: "A survey finds that echoes from the seabed weaken sharply once they are steeper than some angle.",
      scene: reflecting,
      controls: ["seabed"],
      goal: {
        question: "Make a seabed whose critical angle is 25°.",
        measure: "critical-angle",
        from: 24.5,
        to: 25.5,
        hint: "Solve the formula for the seabed's speed. Density and attenuation do not come into it.",
        solution: settings({ [SEABED_SPEED]: 1655 }),
        explanation: "About 1655 m/s, which is a sand. You have measured a seabed without touching it.",
      },
    },
  ],
);

const guide = altered(exampleScenario("pekeris"), { "solver.id": "modes", "view.tab": "modes" });

export const modes = lesson("Modes", "The few patterns that fit between surface and seabed.", [
  {
    title: "Patterns that fit",
    text: "Only at certain angles does a wave return from two bounces in step with itself. Each such angle is a *mode*, and those below the critical angle are trapped.\n\nThe source is at 100 Hz. Look at the shapes: each mode has one more half wave than the last.",
    scene: guide,
    controls: ["source", "selection"],
    experiment: {
      question: "How many modes are trapped at twice the frequency?",
      choices: choices(
        ["As many as now", "The critical angle is the same, but shorter waves fit at more angles below it."],
        9,
        "About twice as many",
        18,
        [
          "About four times as many",
          "That would hold in a pipe, with walls on four sides. Here only the depth must fit.",
        ],
      ),
      change: { instruction: "Set the frequency to 200 Hz.", path: FREQUENCY, value: 200, within: 15 },
      measure: "mode-count",
      explanation: "The count follows the depth in wavelengths: there are now 13.",
      stated: { value: 13, within: 0 },
    },
  },
  {
    title: "Counting modes",
    text: "With $\\cos\\theta_c = c / c_\\text{seabed}$, the number of trapped modes is\n\n$$M = \\left\\lfloor \\frac{2 f D}{c} \\sin\\theta_c + \\frac12 \\right\\rfloor$$\n\nThe water is 100 m deep, with 1500 m/s. The seabed has 1700 m/s.",
    scene: altered(guide, { [FREQUENCY]: 140 }),
    controls: ["source"],
    veil: { view: true },
    calculation: {
      question: "How many modes are trapped at 140 Hz?",
      measure: "mode-count",
      within: 0.4,
      slips: slips(
        [19, "That many would fit over a perfect mirror. Only those below the critical angle are trapped."],
        [16, "The ratio of the speeds is the cosine of the critical angle. The formula wants its sine."],
        [4, "Each mode adds *half* a wavelength: keep the factor of two."],
      ),
      hint: "Find the critical angle's sine first, and round down at the very end.",
      explanation: "Nine. Tick a mode in the table to see its field alone.",
      stated: { value: 9, within: 0 },
    },
  },
  {
    title: "Exciting a mode",
    text: "A source drives each mode in proportion to that mode's shape at its depth:\n\n$$p \\propto \\sum_m \\psi_m(z_s)\\, \\psi_m(z)\\, \\frac{e^{i k_m r}}{\\sqrt{k_m r}}$$\n\nOnly the second mode is shown here.",
    scene: altered(guide, { "selection.modeNumbers": [2], [SOURCE_DEPTH]: 27, [PROBE_DEPTH]: 27 }),
    controls: ["source"],
    experiment: {
      question: "What becomes of this mode if the source sinks to just below mid depth?",
      choices: choices(
        ["It grows", "The *first* mode is strongest there. Look at the shape of the second."],
        -1,
        [
          "It stays the same",
          "Its shape does not depend on the source, but its strength does, through $\\psi_m(z_s)$.",
        ],
        10,
        "It all but vanishes",
      ),
      change: { instruction: "Drag the source down to 54 m.", path: SOURCE_DEPTH, value: 54, within: 3 },
      measure: "loss",
      relative: true,
      explanation: "There the mode has a node, and a source on a node cannot move it.",
    },
  },
  {
    title: "Beats",
    text: "Only the first two modes are shown. Look at each alone, and then at both again.",
    scene: altered(guide, { "selection.modeNumbers": [1, 2], [SOURCE_DEPTH]: 27 }),
    controls: ["selection"],
    essay: {
      question: "Each mode alone fades smoothly. Why do two together make the sound swing up and down along the range?",
      explanation:
        "Their wavenumbers differ, so they drift in and out of step every $2\\pi / (k_1 - k_2)$. The second mode has opposite signs above and below its node. Where the two add in the upper half they cancel in the lower, and the other way round.",
    },
  },
  {
    title: "One mode only",
    text: "With a single mode there is nothing to interfere with, and a signal arrives just once.",
    scene: guide,
    controls: ["source", "bathymetry", "seabed"],
    goal: {
      question: "Make this sea trap exactly one mode.",
      measure: "mode-count",
      from: 1,
      to: 1,
      hint: "Three things in the formula for the count are yours to change: the frequency, the depth and the critical angle.",
      solution: settings({ [FREQUENCY]: 16 }),
      explanation:
        "A lower frequency, shallower water or a slower seabed all do it. Go further, and even the first mode is cut off.",
    },
  },
]);

const dispersive = altered(guide, { "view.tab": "dispersion" });

export const dispersion = lesson("Dispersion", "Why a bang arrives as a falling whistle.", [
  {
    title: "Group speed",
    text: "A mode is a wave that zigzags between the surface and the seabed, at just the angle that makes it fit. Its energy advances along the track at the *group speed*. The source is at 100 Hz.",
    scene: dispersive,
    controls: ["source"],
    theory: "ideal-guide",
    veil: { view: true },
    experiment: {
      question: "How does the first mode's group speed change at 20 Hz?",
      choices: choices(
        "It falls",
        -5,
        ["It stays the same", "Sound itself is no slower, but the angle of the zigzag depends on the wavelength."],
        5,
        [
          "It rises",
          "The *phase* speed rises: crests sweep faster along the track as the wave steepens. The energy does not.",
        ],
      ),
      change: { instruction: "Set the frequency to 20 Hz.", path: FREQUENCY, value: 20, within: 4 },
      measure: "group-speed",
      relative: true,
      explanation: "A longer wave must zigzag more steeply to fit, so the low notes of a pulse arrive last.",
    },
  },
  {
    title: "Between ideal walls",
    text: "Here the bottom is a perfect mirror, like the surface. Mode $m$ then has\n\n$$v_g = c \\sqrt{1 - \\left(\\frac{m c}{2 f D}\\right)^2}$$\n\nThe water is 100 m deep, with 1500 m/s.",
    scene: altered(dispersive, { [FREQUENCY]: 12.5, "seabed.segments[0].basement": { kind: "free" } }),
    controls: ["source"],
    theory: "ideal-guide",
    veil: { view: true },
    calculation: {
      question: "What is the first mode's group speed at 12.5 Hz?",
      measure: "group-speed",
      within: 10,
      slips: slips(
        [1875, "That is the phase speed. Energy cannot outrun sound."],
        [960, "Take the square root before you multiply."],
        [949, "Square the ratio before you take it from one."],
      ),
      hint: "The ratio in the brackets is the sine of the zigzag's angle, and the root is its cosine.",
      explanation: "1200 m/s. The dashed curves are this formula, and the solver's lie on them.",
      stated: { value: 1200, within: 0.1 },
    },
  },
  {
    title: "Near cutoff",
    text: "Between ideal walls a mode slows to a halt at its cutoff. But a real seabed is no wall: this one carries sound at 1700 m/s. The source is at 20 Hz.",
    scene: altered(dispersive, { [FREQUENCY]: 20 }),
    controls: ["source"],
    theory: "ideal-guide",
    veil: { view: true },
    experiment: {
      question: "Does the first mode go on slowing, down at 9 Hz?",
      choices: choices(
        [
          "Yes",
          "It would between walls. Here it can be no steeper than the critical angle, and near that it reaches far into the seabed.",
        ],
        -5,
        ["It levels off", "It does for a moment. But where is most of its energy, just above cutoff?"],
        5,
        "No, it speeds up",
      ),
      change: { instruction: "Set the frequency to 9 Hz.", path: FREQUENCY, value: 9, within: 0.6 },
      measure: "group-speed",
      relative: true,
      explanation: "More and more of the mode lies *in* the seabed, and it borrows the seabed's speed.",
    },
  },
  {
    title: "A distant shot",
    text: "A shot sends out every frequency at once. Read the first mode's group speed from its top to its bottom: that is the order of arrival.",
    scene: altered(dispersive, { [FREQUENCY]: 40 }),
    controls: ["source"],
    essay: {
      question: "What does a distant listener hear first, next and last?",
      explanation:
        "First comes a faint rumble near cutoff, at the seabed's speed: the *ground wave*. Then come the high notes at the water's speed, and their pitch falls. The two meet at the slowest frequency, where the sound ends.",
    },
  },
  {
    title: "The last to arrive",
    text: "Where the group speed is least, a whole band of frequencies arrives together. This is the *Airy phase*, the loud end of a distant shot.",
    scene: altered(dispersive, { [FREQUENCY]: 40 }),
    controls: ["source"],
    goal: {
      question: "Tune the source to the first mode's Airy phase.",
      measure: "group-speed",
      to: 1463,
      hint: "Find the lowest point of the first mode's group speed. It lies a little above the cutoff.",
      solution: settings({ [FREQUENCY]: 14 }),
      explanation:
        "It lies near 14 Hz. Its pitch and its delay depend on the seabed, so one distant shot can measure that.",
    },
  },
]);

const slope = altered(uniformSea(200, 4000, fluid(1700, 1500, 0.5), [100, 25], [3500, 15]), {
  "receivers.depths.toM": 400,
});
const SECOND_DEPTH = "bathymetry.points[1].depthM";
const wedge = altered(slope, { [SECOND_DEPTH]: 0, [PROBE_RANGE]: 3750, [PROBE_DEPTH]: 7 });

export const slopes = lesson("Slopes and mode cutoff", "Shoaling water squeezes the modes out, one by one.", [
  {
    title: "Up the slope",
    text: "Each bounce on a rising seabed steepens the sound by twice the slope. The water is level for now, and traps three modes.",
    scene: altered(slope, { [PROBE_RANGE]: 3900, [PROBE_DEPTH]: 3 }),
    controls: ["bathymetry"],
    experiment: {
      question: "The far end rises almost to a beach. What does the shallow probe there hear?",
      choices: choices(
        [
          "More: the sound is funnelled",
          "A funnel needs walls that always reflect. What happens once the sound is steeper than the critical angle?",
        ],
        -2,
        ["About the same", "The modes do adjust to the depth, but each needs a least depth to exist at all."],
        4,
        "Less",
      ),
      change: { instruction: "Drag the far end of the seafloor up to 5 m.", path: SECOND_DEPTH, value: 5, within: 5 },
      measure: "loss",
      relative: true,
      explanation: "The modes leave as beams into the seabed, the highest first, and none is left at the shore.",
    },
  },
  {
    title: "The last mode",
    text: "Mode $m$ is lost into the seabed where the depth falls to\n\n$$D_m = \\frac{(m - \\tfrac12)\\, c}{2 f \\sin\\theta_c}$$\n\nwith $\\cos\\theta_c = c / c_\\text{seabed}$. The water has 1500 m/s and the seabed 1700 m/s.",
    scene: altered(wedge, { [SEABED_LOSS]: 0 }),
    controls: ["source"],
    calculation: {
      question: "At 25 Hz, in what depth is the last mode lost?",
      measure: "cutoff-depth",
      within: 2,
      slips: slips(
        [159.4, "That is the third mode, which goes first. The last to go is mode 1."],
        [63.8, "At cutoff a mode has a crest on the seabed, so keep the half."],
        [15, "That is a quarter wave, as over a rigid bottom. Divide by the critical angle's sine."],
        [17, "The ratio of the speeds is the cosine of the critical angle. The formula wants its sine."],
      ),
      hint: "The mode that survives longest has $m = 1$.",
      explanation: "About 32 m. Find that depth on the slope: the last beam leaves there.",
      stated: { value: 31.9, within: 0.2 },
    },
  },
  {
    title: "Shorter waves",
    text: "The source is at 25 Hz, and the probe lies beyond the last beam.",
    scene: wedge,
    controls: ["source"],
    experiment: {
      question: "What does the probe hear at 150 Hz?",
      choices: choices(
        "Much more",
        -6,
        ["About the same", "The depth of cutoff is a fixed share of the wavelength. Work it out again."],
        3,
        ["Less", "Low notes carry farthest in deep water, where absorption rules. Here the question is what fits."],
      ),
      change: { instruction: "Set the frequency to 150 Hz.", path: FREQUENCY, value: 150, within: 20 },
      measure: "loss",
      relative: true,
      explanation:
        "The first mode now fits at the probe, and the slope has packed it into very little water. A coast is a high-pass filter.",
    },
  },
  {
    title: "A missing beam",
    text: "Three modes are trapped at the source. Move the source up and down, and count the beams in the seabed.",
    scene: altered(wedge, { [SOURCE_DEPTH]: 114 }),
    controls: ["source"],
    essay: {
      question: "Why does the middle beam vanish when the source is near 114 m?",
      explanation:
        "Each beam is one mode at its cutoff. There the source sits on the second mode's node, and gives it nothing. A gentle slope hardly passes energy from mode to mode, so that mode is still empty when its turn comes.",
    },
  },
  {
    title: "Shelter a bay",
    text: "A low hum comes in from the sea. The water must stay 200 m deep at both ends, but you may move the seafloor's middle point.",
    scene: altered(slope, { bathymetry: seafloor([0, 200], [2000, 200], [4000, 200]), [PROBE_DEPTH]: 80 }),
    controls: ["bathymetry"],
    goal: {
      question: "Keep the hum from the probe.",
      measure: "mean-loss",
      from: 72,
      keep: ["bathymetry.points[0].depthM", "bathymetry.points[2].depthM"],
      hint: "A sill need not reach the surface. How shallow must it be to cut off the last mode?",
      solution: settings({ [SECOND_DEPTH]: 5 }),
      explanation:
        "Above the sill no mode fits, and the sound drains into the seabed. Little of it finds its way back as the water deepens.",
    },
  },
]);
