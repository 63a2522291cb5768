import { halfSpace, profile } from "../../examples/example.ts";
import { exampleScenario } from "../../examples/index.ts";
import { fluid } from "../../ocean/material.ts";
import {
  altered,
  beyond,
  choices,
  FREQUENCY,
  lesson,
  PROBE_DEPTH,
  PROBE_RANGE,
  SEABED_SPEED,
  SOURCE_DEPTH,
  settings,
  slips,
  uniformSea,
  WATER,
} from "../writing.ts";

const SURFACE_SPEED = "water.profiles[0].points[0].speedMps";
const SECOND_POINT = "water.profiles[0].points[1]";

const uniform = altered(uniformSea(400, 4000, WATER, [50, 1000], [3000, 30]), {
  seabed: halfSpace(fluid(1470, 1000, 0.1)),
  "view.overlays": ["rays"],
});
const warm = altered(uniform, { [SURFACE_SPEED]: 1520 });

export const refraction = lesson(
  "Refraction and shadow zones",
  "Sound bends towards slower water, and leaves places out.",
  [
    {
      title: "A warm surface",
      text: "Along a ray, Snell's law holds $\\cos\\theta / c$ fixed, where $\\theta$ is its angle to the horizontal. For now the water is uniform and the rays are straight.",
      scene: uniform,
      controls: ["water"],
      experiment: {
        question: "The sun warms the surface, so sound is faster there. What happens at the shallow probe?",
        choices: choices(
          [
            "It gets louder",
            "Sound is not drawn to fast water. The top of a wavefront runs ahead there, which tips it the other way.",
          ],
          -3,
          ["Little changes", "The speed changes by only a hundredth, but the bending adds up over kilometres."],
          10,
          "It gets much quieter",
        ),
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
      title: "Rays are arcs",
      text: "Where the speed changes steadily, a ray that leaves level is an arc of radius $R$. It has sunk by $h$ at the range $x$:\n\n$$R = \\frac{c}{|dc/dz|}, \\quad x \\approx \\sqrt{2 R h}$$\n\nThe speed falls from 1520 m/s at the surface to 1500 m/s at the seabed, 400 m down. The source is at 200 m.",
      scene: altered(warm, { [SOURCE_DEPTH]: 200 }),
      controls: ["source"],
      calculation: {
        question: "How far away does the level ray meet the seabed?",
        measure: "ray-landing",
        within: 0.1,
        slips: slips(
          [4.91, "The ray starts from the source, so it has only half the depth to sink."],
          [2.46, "Keep the factor of two under the root."],
          [30.2, "That is the arc's radius. Now find how far along it the seabed is met."],
        ),
        hint: "The gradient is the change of speed over the change of depth. Work in metres, and answer in kilometres.",
        explanation:
          "3.5 km. The radius is some seventy-five times the water's depth: the picture is stretched, and real rays are very flat.",
        stated: { value: 3.47, within: 0.01 },
      },
    },
    {
      title: "Getting under the shadow",
      text: "The shadow begins where the ray that grazes the surface has passed. That ray is an arc up from the source, and an arc down to the listener.",
      scene: warm,
      controls: ["source"],
      experiment: {
        question: "The probe stays where it is. Does it help to lower the source?",
        choices: choices(
          "Yes, a great deal",
          -10,
          [
            "No, the shadow stays",
            "The shadow belongs to the source as much as to the water. Where does the grazing ray touch the surface now?",
          ],
          3,
          ["It makes things worse", "The path is hardly longer. What counts is whether any ray gets there at all."],
        ),
        change: { instruction: "Drag the source down to 250 m.", path: SOURCE_DEPTH, value: 250, within: 30 },
        measure: "mean-loss",
        relative: true,
        explanation:
          "The shadow retreats to about $\\sqrt{2 R z_s} + \\sqrt{2 R z}$. This is why sonars are lowered on cables.",
      },
    },
    {
      title: "Is a shadow silent?",
      text: "No ray enters the shadow. Try a few frequencies, lower and higher, and watch how sharp its edge is. This seabed sends nothing back.",
      scene: altered(warm, { seabed: halfSpace(WATER), "receivers.ranges.toM": 8000, [PROBE_RANGE]: 6000 }),
      controls: ["source", "receivers"],
      essay: {
        question: "Why is there sound in the shadow, and why more of it at low frequency?",
        explanation:
          "Rays are only the limit of very short waves. A real wave *diffracts* past the grazing ray, as it does round a corner, and a longer wave reaches farther in. At sea, echoes from the seabed and scattering fill the shadow too.",
      },
    },
    {
      title: "Find the signal",
      text: "This time the source is fixed to a hull, and you hold the hydrophone. Your boat must stay 3 km away.",
      scene: warm,
      controls: ["receivers"],
      goal: {
        question: "Find a depth at which the sound is heard well.",
        measure: "mean-loss",
        to: 70,
        keep: [PROBE_RANGE],
        hint: "In the formula for the shadow's edge, both depths count alike. Type the probe's depth, so that its range stays.",
        solution: settings({ [PROBE_DEPTH]: 250 }),
        explanation:
          "Lowering the listener does just what lowering the source did. The two can always trade places, which is called *reciprocity*.",
      },
    },
  ],
);

const munk = altered(exampleScenario("munk"), { seabed: halfSpace(fluid(1552, 1100, 0.1)), "view.overlays": ["rays"] });
const shallowSource = altered(munk, { [SOURCE_DEPTH]: 200, [PROBE_RANGE]: 30_000, [PROBE_DEPTH]: 200 });
const twoGradients = altered(munk, {
  "water.profiles[0]": profile([
    [0, 1520],
    [1000, 1490],
    [5000, 1558],
  ]),
  "water.depthInterpolation": "linear",
  seabed: halfSpace(fluid(1558, 1100, 0.1)),
  [SOURCE_DEPTH]: 50,
  [PROBE_RANGE]: 45_000,
  [PROBE_DEPTH]: 50,
});

export const deepChannel = lesson(
  "The deep channel and convergence zones",
  "A speed minimum that carries sound across oceans.",
  [
    {
      title: "Convergence zones",
      text: "Going down, the speed falls with the temperature, then rises again with the pressure. Sound from this shallow source dives, and leaves the probe, 30 km out, in a shadow.",
      scene: shallowSource,
      controls: ["receivers"],
      theory: "spherical",
      veil: beyond(32_000),
      experiment: {
        question: "What does the probe hear twice as far away?",
        choices: choices(
          "Much more",
          -5,
          [
            "About the same",
            "The shadow does not go on for ever. Which way does the deep water bend the sound that dived?",
          ],
          3,
          [
            "Less, as spreading says",
            "That holds for straight rays. These turn in the deep, and come back up together.",
          ],
        ),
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
      title: "How far to the zone?",
      text: "Here the speed falls from 1520 m/s at the surface to 1490 m/s at 1000 m, then rises to 1558 m/s at 5000 m. A ray that leaves the source level, where the speed is $c_s$, crosses the minimum $c_0$ at $\\cos\\theta = c_0 / c_s$. With the gradients' sizes $g_1$ and $g_2$, it is back after\n\n$$x = 2 c_s \\sin\\theta \\left( \\frac{1}{g_1} + \\frac{1}{g_2} \\right)$$",
      scene: twoGradients,
      controls: ["source"],
      calculation: {
        question: "The source is 50 m deep. At what range is the level ray back?",
        measure: "zone-range",
        within: 1.6,
        slips: slips(
          [27, "That is where the ray is deepest. It must still come back up."],
          [34.4, "That is the arc below the minimum. Add the two arcs above it."],
        ),
        hint: "Each gradient is a change of speed over a change of depth, a few hundredths per second. Answer in kilometres.",
        explanation:
          "54 km. Most of the way is spent below the minimum, where the gradient is weak and the arc is wide.",
        stated: { value: 53.97, within: 0.05 },
      },
    },
    {
      title: "On the axis",
      text: "The speed is least at 1300 m, the channel's *axis*. Rays that leave it at less than $\\arccos(c_\\text{axis}/c_\\text{surface})$ never touch a boundary. The probe is on the axis and the source near the surface.",
      scene: altered(munk, { [SOURCE_DEPTH]: 60, [PROBE_RANGE]: 88_000, [PROBE_DEPTH]: 1300 }),
      controls: ["source"],
      experiment: {
        question: "What does the probe hear when the source joins it on the axis?",
        choices: choices(
          "More",
          -3,
          ["About the same", "The distance is the same, but the share of the rays that the channel traps is not."],
          3,
          ["Less", "Slow water is no obstacle. Sound bends towards it from above and from below."],
        ),
        change: { instruction: "Drag the source down to 1300 m.", path: SOURCE_DEPTH, value: 1300, within: 120 },
        measure: "mean-loss",
        relative: true,
        explanation: "A wider fan is trapped, and it stays near the axis instead of sweeping the whole depth.",
      },
    },
    {
      title: "Room to turn",
      text: "Raise this floor of soft mud, a little at a time, and watch the convergence zone. Compare the speed at the seafloor with the speed at the source.",
      scene: altered(shallowSource, {
        [PROBE_RANGE]: 60_000,
        [SEABED_SPEED]: 1490,
        "bathymetry.points": [{ rangeM: 0, depthM: 5000 }],
      }),
      controls: ["bathymetry"],
      essay: {
        question: "Why does a convergence zone need deep water?",
        explanation:
          "By Snell's law a ray that leaves level turns up only where the speed regains its value at the source, and steeper rays turn deeper still. If the seafloor comes first, they strike it and are lost. The room below that depth is the *depth excess*.",
      },
    },
    {
      title: "Move the zone",
      text: "This is the ocean of two gradients again. Reshape its profile as you like.",
      scene: twoGradients,
      controls: ["water"],
      goal: {
        question: "Put the first convergence zone at 45 km.",
        measure: "zone-range",
        from: 44,
        to: 46,
        hint: "Stronger gradients make tighter arcs. Try a thinner warm layer: move the minimum up.",
        solution: settings({ [`${SECOND_POINT}.depthM`]: 380 }),
        explanation:
          "A shallow minimum shortens the cycle. So the zones lie closer together in the Mediterranean than in the Atlantic.",
      },
    },
  ],
);

const duct = altered(exampleScenario("surface-duct"), { [PROBE_RANGE]: 16_000 });

export const ducts = lesson("Surface ducts and cutoff", "A mixed layer traps short waves and lets long ones go.", [
  {
    title: "Skipping along the surface",
    text: "Wind mixes the top 130 m to one temperature, so pressure alone raises the speed, from 1508 m/s to 1510.2 m/s. Sound bends up on arcs of radius $R = c / (dc/dz)$, and a level ray has risen by $h$ at $x \\approx \\sqrt{2 R h}$.",
    scene: altered(duct, { "view.overlays": ["rays"] }),
    controls: ["source"],
    calculation: {
      question: "A ray leaves level from 40 m. How far away does it meet the surface?",
      measure: "ray-landing",
      within: 0.1,
      slips: slips(
        [4.81, "That ray would start from the base of the layer. This one rises only from the source."],
        [5.34, "That is a whole skip, from one bounce to the next. The ray starts half way along it."],
        [1.89, "Keep the factor of two under the root."],
      ),
      hint: "Find the gradient across the layer, then the radius. Answer in kilometres.",
      explanation: "2.7 km. From there it skips along the surface, and never meets the seabed.",
      stated: { value: 2.67, within: 0.01 },
    },
  },
  {
    title: "Cutoff",
    text: "Rays are trapped at any frequency. But a duct holds only waves that fit in it, those above\n\n$$f_0 \\approx \\frac{c}{0.008\\, D^{3/2}}$$\n\nwith its depth $D$ in metres, here 130 m. The source is at 400 Hz.",
    scene: duct,
    controls: ["source"],
    experiment: {
      question: "Lower frequencies are absorbed less. What does the probe hear at 50 Hz?",
      choices: choices(
        ["More", "Absorption is tiny at both frequencies. Work out the cutoff, and see which side of it you are on."],
        -2,
        ["About the same", "The rays are the same, but the wave is now too long for so weak a duct to turn it."],
        6,
        "Much less",
      ),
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
    veil: beyond(3000),
    experiment: {
      question: "What does the probe hear if it sinks below the layer?",
      choices: choices(
        [
          "More",
          "The water is slower there, but the rays that enter it keep going down, and were lost long before this range.",
        ],
        -2,
        ["About the same", "The range is the same, but the trapped rays all turn above this depth."],
        6,
        "Much less",
      ),
      change: { instruction: "Drag the probe down to 220 m.", path: PROBE_DEPTH, value: 220, within: 30 },
      measure: "mean-loss",
      relative: true,
      explanation:
        "Only what leaks from the duct gets there. Just below the layer is the classic place for a submarine to hide.",
    },
  },
  {
    title: "A calm, sunny day",
    text: "Warm the surface: raise the speed of the profile's top point, a little at a time.",
    scene: duct,
    controls: ["water"],
    essay: {
      question: "Why does so small a change destroy the duct?",
      explanation:
        "The duct exists only while the base of the layer is faster than the surface, and pressure gives it a lead of very little. Less than a degree of warming at the surface takes that away. The gradient turns over, and every ray bends down.",
    },
  },
  {
    title: "After the storm",
    text: "A source of 80 Hz is below this duct's cutoff. A storm can mix the water deeper.",
    scene: altered(duct, { [FREQUENCY]: 80 }),
    controls: ["water"],
    goal: {
      question: "Make a duct that carries this sound to the probe.",
      measure: "mean-loss",
      to: 82,
      hint: "Solve the cutoff formula for the depth. Move the base of the layer down, and let its speed go on rising with depth.",
      solution: settings({ [`${SECOND_POINT}.depthM`]: 210, [`${SECOND_POINT}.speedMps`]: 1511.6 }),
      explanation:
        "A deeper layer holds longer waves. Winter storms make such layers, and low notes then travel far along the surface.",
    },
  },
]);
