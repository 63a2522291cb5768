import { exampleScenario } from "../../examples/index.ts";
import {
  altered,
  beyond,
  choices,
  FREQUENCY,
  lesson,
  openWater,
  PROBE_DEPTH,
  PROBE_RANGE,
  SOURCE_DEPTH,
  settings,
  slips,
  uniformSea,
  WATER,
} from "../writing.ts";

const boundless = openWater(1000, 5000, [500, 20], [1000, 500]);
const cylinder = altered(uniformSea(100, 10_000, WATER, [50, 200], [2000, 50]), {
  "seabed.segments[0].basement": { kind: "rigid" },
  "selection.coherence": "incoherent",
  "solver.id": "modes",
});
const absorbing = altered(boundless, {
  [FREQUENCY]: 1000,
  [PROBE_RANGE]: 4000,
  "water.absorption.kind": "thorp",
  "solver.id": "rays",
});

export const spreading = lesson("Spreading and absorption", "Why sound fades even when nothing is in its way.", [
  {
    title: "Spherical spreading",
    text: "This water has no surface and no seabed. The source's power spreads over a sphere, so intensity falls as $1/r^2$. *Transmission loss* counts that fall in decibels, ten for every factor of ten.\n\nThe probe, the white ring, is 1 km away.",
    scene: boundless,
    controls: ["receivers"],
    theory: "spherical",
    veil: beyond(1100),
    experiment: {
      question: "If the probe moves twice as far away, how does the loss change?",
      choices: choices(
        ["It rises by 3 dB", "That is half the intensity. What happens to a sphere's area when its radius doubles?"],
        4.5,
        "It rises by 6 dB",
        12,
        ["It doubles", "Decibels are logarithms: a factor in intensity adds to the loss, and does not multiply it."],
      ),
      change: { instruction: "Drag the probe out to 2 km.", path: PROBE_RANGE, value: 2000, within: 80 },
      measure: "loss",
      relative: true,
      explanation: "The same power crosses four times the area, which costs 6 dB for every doubling of range.",
      stated: { value: 6.02, within: 0.05 },
    },
  },
  {
    title: "Put a number on it",
    text: "The loss is counted from a point one metre from the source. With $r$ in metres,\n\n$$TL = 10 \\log_{10} r^2 = 20 \\log_{10} r$$",
    scene: altered(boundless, { [PROBE_RANGE]: 3000 }),
    controls: ["receivers"],
    theory: "spherical",
    calculation: {
      question: "What is the loss at 3 km?",
      measure: "loss",
      within: 0.6,
      slips: slips(
        [34.8, "That is for an intensity that falls as $1/r$. Over a sphere it falls as $1/r^2$."],
        [9.5, "The range must be in metres, since the loss is counted from one metre."],
        [160.1, "That is the natural logarithm. Decibels take the logarithm to base ten."],
      ),
      hint: "Take the logarithm of the range in metres, and multiply by twenty.",
      explanation:
        "69.5 dB. Only about one part in ten million of the intensity is left, and that is still easy to hear.",
      stated: { value: 69.54, within: 0.02 },
    },
  },
  {
    title: "Between two mirrors",
    text: "Now a surface and a bottom reflect everything, so the sound can spread only sideways, over a cylinder. The probe is 2 km out.\n\nThe paths are added without their phases here, to hide the interference.",
    scene: cylinder,
    controls: ["receivers"],
    theory: "cylindrical",
    veil: beyond(2200),
    experiment: {
      question: "What does doubling the range cost now?",
      choices: choices(
        ["Nothing", "No power is lost, but it still spreads round a circle that grows."],
        1.5,
        "3 dB",
        4.5,
        ["6 dB", "That is a sphere, which grows in height too. This wavefront stays as tall as the water is deep."],
      ),
      change: { instruction: "Drag the probe out to 4 km.", path: PROBE_RANGE, value: 4000, within: 200 },
      measure: "loss",
      relative: true,
      explanation:
        "Only 3 dB, since intensity falls as $1/r$:\n\n$$TL \\approx 10 \\log_{10} r + \\text{constant}$$\n\nTrapping sound in a layer is what lets it cross oceans.",
      stated: { value: 3.01, within: 0.05 },
    },
  },
  {
    title: "Absorption",
    text: "Sea water turns sound into heat at a rate $\\alpha$ that depends on the frequency. Unlike spreading, it takes the same toll on every kilometre:\n\n$$TL = 20 \\log_{10} r + \\alpha r$$\n\nThe source is at 1 kHz, and the probe 4 km away.",
    scene: absorbing,
    controls: ["source", "absorption"],
    theory: "spherical",
    experiment: {
      question: "How much more is lost at 20 kHz?",
      choices: choices(
        ["Under 1 dB", "Spreading is the same at every frequency, but absorption is not."],
        1,
        [
          "A few dB",
          "Absorption grows faster than the frequency itself: over much of the range, almost as its square.",
        ],
        8,
        "Over 10 dB",
      ),
      change: { instruction: "Set the frequency to 20 kHz.", path: FREQUENCY, value: 20_000, within: 1000 },
      measure: "loss",
      relative: true,
      explanation: "About 16 dB more. Long-range sonar, and whales that call far, use low frequencies.",
      stated: { value: 16.26, within: 0.2 },
    },
  },
  {
    title: "Which one wins?",
    text: "The source is now at 20 kHz. Move the probe in and out, and watch how much each doubling of its range costs.",
    scene: altered(absorbing, { [FREQUENCY]: 20_000 }),
    controls: ["receivers", "source"],
    theory: "spherical",
    essay: {
      question: "Why does spreading rule near the source, and absorption far from it?",
      explanation:
        "Spreading costs the same for each *doubling* of range, and absorption the same for each *kilometre*. Near the source a doubling is a few metres, which absorb next to nothing. Far away it is many kilometres, so absorption always wins in the end.",
    },
  },
  {
    title: "Design a beacon",
    text: "A higher frequency carries more data. Your beacon must reach a receiver 4 km away, and can afford a loss of 80 dB.",
    scene: absorbing,
    controls: ["source"],
    theory: "spherical",
    goal: {
      question: "Find the frequency that uses up the allowance.",
      measure: "loss",
      from: 79.5,
      to: 80,
      keep: [SOURCE_DEPTH, "source.geometry", "source.beamPattern"],
      hint: "Work out the spreading first. What is left may go to absorption, which you met in the last two steps.",
      solution: settings({ [FREQUENCY]: 13_000 }),
      explanation: "About 13 kHz. Acoustic modems for a few kilometres do work near there.",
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
      choices: choices(
        ["It gets louder", "In a bright beam the sine is already 1. What is the sine of twice that angle?"],
        -2,
        [
          "Little changes",
          "The paths hardly change in length, but their *difference* doubles, and that sets the phase.",
        ],
        10,
        "It falls into a null",
      ),
      change: { instruction: "Drag the source down to 50 m.", path: SOURCE_DEPTH, value: 50, within: 2.5 },
      measure: "loss",
      relative: true,
      explanation:
        "The paths now differ by a whole wavelength, and since one is inverted they cancel. A deeper source makes more, narrower beams.",
    },
  },
  {
    title: "Near the surface",
    text: "The source is 25 m deep and sends 150 Hz into water of 1500 m/s. With $k = 2\\pi f / c$,\n\n$$TL \\approx -20 \\log_{10} \\left( \\frac{2}{r} \\left| \\sin \\frac{k z_s z}{r} \\right| \\right)$$",
    scene: altered(mirror, { [PROBE_DEPTH]: 10 }),
    controls: ["receivers"],
    theory: "lloyd",
    calculation: {
      question: "What is the loss 1 km away and 10 m deep?",
      measure: "loss",
      within: 0.6,
      slips: slips(
        [60, "That is the direct path alone. The image all but cancels it here."],
        [105.2, "The sine's argument is in radians, not in degrees."],
        [76.1, "There are two paths: keep the factor of two."],
        [86, "The wavenumber is $2\\pi$ over the wavelength, not one over it."],
      ),
      hint: "Find the wavelength, then $k$, then the sine's argument, which is well under one radian.",
      explanation: "70.1 dB, far more than spreading alone. A hydrophone just under the surface is half deaf.",
      stated: { value: 70.1, within: 0.05 },
    },
  },
  {
    title: "Beyond the last beam",
    text: "Close to the surface and far away, the two paths are almost equally long and nearly cancel. The sine is small there, and about equal to its argument. The probe is 700 m out.",
    scene: altered(mirror, { [PROBE_RANGE]: 700, [PROBE_DEPTH]: 10 }),
    controls: ["receivers"],
    theory: "lloyd",
    veil: beyond(750),
    experiment: {
      question: "What does doubling the range cost here?",
      choices: choices(
        ["3 dB", "That needs a seabed to trap the sound, and this one reflects nothing."],
        4.5,
        ["6 dB", "Each path loses that. But they also grow more alike with range, and cancel better."],
        9,
        "12 dB",
      ),
      change: {
        instruction: "Set the probe's range to 1.4 km, at the same depth.",
        path: PROBE_RANGE,
        value: 1400,
        within: 50,
      },
      measure: "loss",
      relative: true,
      explanation: "12 dB, twice the cost of open water, since $|p| \\approx 2 k z_s z / r^2$.",
      stated: { value: 12, within: 0.15 },
    },
  },
  {
    title: "A whale at the surface",
    text: "A ship's propeller lies 6 m deep, and its strongest notes are near 50 Hz. Move the probe up and down.",
    scene: altered(mirror, { [SOURCE_DEPTH]: 6, [FREQUENCY]: 50, [PROBE_RANGE]: 500, [PROBE_DEPTH]: 5 }),
    controls: ["receivers", "source"],
    theory: "lloyd",
    essay: {
      question: "Why might a whale that is breathing at the surface not hear the ship coming?",
      explanation:
        "Both are within a fraction of a wavelength of the surface, so the inverted echo nearly cancels the direct sound. The pressure is in proportion to each depth and to the frequency: the low notes suffer most, and the whale hears more as soon as it dives.",
    },
  },
  {
    title: "Silence the probe",
    text: "The source and the probe must stay where they are.",
    scene: mirror,
    controls: ["source"],
    theory: "lloyd",
    goal: {
      question: "Put the probe in a null by changing the frequency alone.",
      measure: "loss",
      from: 80,
      keep: [SOURCE_DEPTH, "source.beamPattern"],
      hint: "The sine's argument is about $\\pi/2$ now. At which arguments is a sine zero?",
      solution: settings({ [FREQUENCY]: 300 }),
      explanation:
        "Nulls come near 300 Hz and its multiples, and towards zero. The spacing of such gaps in a ship's spectrum gives away its depth or its range.",
    },
  },
]);
