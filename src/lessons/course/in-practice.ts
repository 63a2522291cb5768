import { exampleScenario } from "../../examples/index.ts";
import { fluid } from "../../ocean/material.ts";
import {
  altered,
  choices,
  FREQUENCY,
  lesson,
  openWater,
  PROBE_RANGE,
  SEABED_LOSS,
  SEABED_SPEED,
  settings,
  slips,
  uniformSea,
} from "../writing.ts";

const shelf = uniformSea(100, 3000, fluid(1600, 1800, 0.5), [36, 500], [2000, 50]);
const byRays = altered(shelf, { "solver.id": "rays" });
const arriving = altered(byRays, { "view.tab": "arrivals" });

export const raysAndWaves = lesson("Rays against waves", "Rays are a picture that holds for short waves.", [
  {
    title: "The first echo",
    text: "In uniform water, an echo from the surface comes straight from the source's image, as far above the surface as the source is below.\n\nThe source is 36 m deep. The probe is 50 m deep and 500 m away, and sound travels at 1500 m/s.",
    scene: altered(arriving, { [PROBE_RANGE]: 500 }),
    controls: ["receivers"],
    veil: { view: true },
    calculation: {
      question: "How long after the direct sound does the surface's echo arrive?",
      measure: "echo-delay",
      within: 0.1,
      slips: slips(
        [48, "That holds straight below the source. Seen from the side, the two paths are much more alike."],
        [338.2, "That is the echo's whole time. Take the direct path's from it."],
        [4.89, "Nearly: the direct path slopes too."],
        [7.15, "That is the difference in metres. Now divide by the speed."],
      ),
      hint: "Draw both paths as the long sides of right triangles, and keep several decimals. Answer in milliseconds.",
      explanation: "4.8 ms. Pick an arrival in the list to see its path.",
      stated: { value: 4.764, within: 0.005 },
    },
  },
  {
    title: "Paths and their times",
    text: "A ray's delay is the sum of $ds / c$ along it. The probe is 2 km out, and the source at 500 Hz.",
    scene: arriving,
    controls: ["source"],
    experiment: {
      question: "When does the first ray arrive at 2 kHz?",
      choices: choices(
        ["Sooner", "A higher note has more crests each second, but they are closer together, and no faster."],
        -0.001,
        "At the same time",
        0.001,
        ["Later", "High notes are absorbed more, which makes them weaker, not slower."],
      ),
      change: { instruction: "Set the frequency to 2 kHz.", path: FREQUENCY, value: 2000, within: 300 },
      measure: "first-arrival",
      relative: true,
      explanation:
        "Rays know nothing of the wavelength: their paths and times are the same at every frequency. That makes them cheap, and is also what they get wrong.",
    },
  },
  {
    title: "When rays fail",
    text: "Here rays are held against the exact wave solution, at 500 Hz. The water is 100 m deep.",
    scene: byRays,
    controls: ["source", "solver"],
    experiment: {
      question: "How does the rays' error change at 25 Hz?",
      choices: choices(
        ["It shrinks", "A smoother field is easier for a method with a grid. But rays assume that the wave is short."],
        -0.2,
        ["It stays the same", "The rays stay the same. The true field does not."],
        0.2,
        "It grows",
      ),
      change: { instruction: "Set the frequency to 25 Hz.", path: FREQUENCY, value: 25, within: 6 },
      measure: "ray-error",
      relative: true,
      explanation:
        "The water is now less than two wavelengths deep. A long wave reaches into the seabed and comes back displaced, which a ray ignores. Read the warning under the field.",
    },
  },
  {
    title: "Why keep rays at all?",
    text: "Switch between rays and the parabolic equation, at this frequency and at ten times it. The line under the field says how long each run took.",
    scene: byRays,
    controls: ["solver", "source"],
    essay: {
      question: "When would you choose rays, and when a wave method?",
      explanation:
        "A wave method must sample every wavelength, so its cost climbs steeply with frequency, while rays cost about the same. Rays suit water that is tens of wavelengths deep, and they tell the paths apart. Waves are for low notes, thin ducts and shadows.",
    },
  },
  {
    title: "Make rays right",
    text: "The frequency must stay at 25 Hz, where rays failed. The rest of the sea is yours.",
    scene: altered(byRays, { [FREQUENCY]: 25, "bathymetry.points": [{ rangeM: 0, depthM: 100 }] }),
    controls: ["bathymetry", "seabed"],
    goal: {
      question: "Change the sea until rays give nearly the exact field.",
      measure: "ray-error",
      to: 0.5,
      hint: "What counts is the depth in wavelengths, and how much of the sound meets the seabed near its critical angle. Keep the seafloor level.",
      solution: settings({ "bathymetry.points[0].depthM": 2000 }),
      explanation:
        "No frequency is high or low by itself. A wave is short when everything that it meets is many wavelengths across.",
    },
  },
]);

const DEPTH_STEP = "solver.settings.pe.depthStepM";
const PADE_TERMS = "solver.settings.pe.padeTerms";
const pekeris = exampleScenario("pekeris");
const rock = altered(shelf, {
  [FREQUENCY]: 40,
  [SEABED_SPEED]: 2400,
  "seabed.segments[0].basement.material.shearSpeedMps": 1000,
  "seabed.segments[0].basement.material.shearAttenuationDbPerWavelength": 0.5,
});

export const choosing = lesson(
  "Choosing a model and checking convergence",
  "Two ways to be wrong: too coarse, or the wrong method.",
  [
    {
      title: "Estimate first",
      text: "Before you trust a model, know roughly what it should say. A seabed without loss traps the sound within its critical angle $\\theta_c$, in radians, and that spreads over a cylinder:\n\n$$TL \\approx 10 \\log_{10} \\frac{r D}{2 \\theta_c}$$\n\nThe water is 100 m deep, with 1500 m/s. The seabed has 1700 m/s.",
      scene: altered(pekeris, { [SEABED_LOSS]: 0 }),
      controls: ["receivers"],
      calculation: {
        question: "About what is the mean loss at 6 km?",
        measure: "mean-loss",
        within: 1.5,
        slips: slips(
          [75.6, "That is spherical spreading, but this sound is trapped."],
          [40.3, "The angle must be in radians."],
          [115.7, "This is a ratio of intensities, so the factor is ten."],
          [27.9, "The range must be in metres."],
        ),
        hint: "The critical angle is $\\arccos(c / c_\\text{seabed})$, about half a radian.",
        explanation:
          "About 58 dB. A line of arithmetic will not give the fringes, but it catches a wrong unit or a wrong seabed at once.",
        stated: { value: 57.9, within: 1 },
      },
    },
    {
      title: "Too coarse a grid",
      text: "The parabolic equation has been forced to take depth steps of 10 m, most of a wavelength. The picture still looks plausible. The line under the field says how far a finer run differs.",
      scene: altered(pekeris, { [DEPTH_STEP]: 10 }),
      controls: ["solver"],
      experiment: {
        question: "How far from the exact field is it with steps of 2 m?",
        choices: choices(
          "Under 0.1 dB",
          0.1,
          ["Up to 1 dB", "The error falls much faster than the step does: as a high power of it."],
          1,
          ["Over 1 dB", "The grid need only follow the wave's shape in depth, and these flat modes vary slowly there."],
        ),
        change: { instruction: "Set the depth step to 2 m.", path: DEPTH_STEP, value: 2, within: 0.5 },
        measure: "solver-error",
        explanation:
          "A result is *converged* when refining no longer changes it. Never trust one that has not been checked.",
      },
    },
    {
      title: "Converged, and still wrong",
      text: "This seabed is rock, which carries shear waves. The parabolic equation is converged, but it treats the rock as a fluid, and says so under the field.",
      scene: rock,
      controls: ["solver"],
      veil: { view: true },
      experiment: {
        question: "How much closer to the truth is a method that includes shear?",
        choices: choices(
          "By several dB",
          -2,
          [
            "By a fraction of a dB",
            "These shear waves are slower than the water, so they carry sound away at every bounce, however flat.",
          ],
          -0.01,
          ["No closer", "Converged means that the equation is solved well. It may still be the wrong equation."],
        ),
        change: { instruction: "Choose wavenumber integration as the method.", path: "solver.id", value: "wavenumber" },
        measure: "solver-error",
        relative: true,
        explanation:
          "No refinement mends missing physics. Check the resolution, then read what the solver left out; *Automatic* does the choosing for you.",
      },
    },
    {
      title: "A colleague's claim",
      text: "A colleague ran this ocean twice, the second time with every step halved. The two fields agree, so they call the result correct.",
      scene: rock,
      controls: ["solver"],
      essay: {
        question: "What has been shown, and what would you check next?",
        explanation:
          "Only that the grid is fine enough. Both runs share the method's approximations, so compare with a different method, and with an estimate by hand. All of those share the inputs, so ask too how well the seabed and the water are known.",
      },
    },
    {
      title: "Mend a run",
      text: "Someone chose the settings of this run by hand, to make it quick. Keep the method.",
      scene: altered(pekeris, { [DEPTH_STEP]: 10, [PADE_TERMS]: 1, "solver.settings.pe.rangeStepM": 50 }),
      controls: ["solver"],
      goal: {
        question: "Bring the field close to the exact one.",
        measure: "solver-error",
        to: 0.1,
        keep: ["solver.id"],
        hint: "If refining one setting stops helping, another makes the larger error. More Padé terms let the method follow steeper sound.",
        solution: settings({ [DEPTH_STEP]: 2, [PADE_TERMS]: 6 }),
        explanation:
          "The coarsest setting decides the error, so refine them together. Left empty, each is chosen for you.",
      },
    },
  ],
);

const SOURCE_LEVEL = "studies.sonar.sourceLevelDb";
const listening = altered(openWater(2000, 10_000, [1000, 10], [5000, 1000]), {
  "view.tab": "sonar",
  "studies.sonar": { sourceLevelDb: 126, noiseLevelDb: 60 },
});
const pinging = altered(listening, { [SOURCE_LEVEL]: 182, "studies.sonar.targetStrengthDb": 10 });

export const sonar = lesson("The sonar equation", "From transmission loss to how far you can hear.", [
  {
    title: "Listening",
    text: "A signal is detected where its *excess* is positive:\n\n$$SE = SL - TL - (NL - AG) - DT$$\n\nThat is the source's level, less the loss, less the noise that the array lets through, less a threshold. In this open water a source of 126 dB is heard in the red region.",
    scene: listening,
    veil: { view: true },
    experiment: {
      question: "The source gets four times the power. How far is it heard?",
      choices: choices(
        ["Hardly farther", "A few decibels look like little beside the source's level, but only differences count."],
        3,
        "Twice as far",
        6,
        ["Four times as far", "That would hold in a duct. Here the power spreads over a sphere."],
      ),
      change: {
        instruction: "Set the source level to 132 dB, below the field.",
        path: SOURCE_LEVEL,
        value: 132,
        within: 0.5,
      },
      measure: "detection-range",
      explanation: "To 4 km. Under spherical spreading, four times the power buys twice the range.",
      stated: { value: 3.98, within: 0.04 },
    },
  },
  {
    title: "The figure of merit",
    text: "The greatest loss that a sonar can afford is its *figure of merit*:\n\n$$FOM = SL - (NL - AG) - DT$$\n\nThe source has 130 dB and the noise 60 dB. The array's gain is 10 dB, and so is the threshold. The spreading is spherical.",
    scene: altered(listening, { [SOURCE_LEVEL]: 130 }),
    calculation: {
      question: "How far away is the source detected?",
      measure: "detection-range",
      within: 0.1,
      slips: slips(
        [1, "The array's gain takes noise away, so it adds to what you can afford."],
        [0.316, "Mind the brackets: the gain is taken from the noise, not from the signal."],
        [10, "The signal must stand above the noise by the threshold."],
        [70, "That is the figure of merit. At what range is the loss as great?"],
      ),
      hint: "Set $20 \\log_{10} r$ equal to the figure of merit. That gives metres; answer in kilometres.",
      explanation:
        "3.2 km. In a real sea, lay the figure of merit across the curve of the loss: there may be several crossings.",
      stated: { value: 3.16, within: 0.03 },
    },
  },
  {
    title: "Pinging",
    text: "An echo makes the trip twice, and the target returns a share given by its strength $TS$:\n\n$$SE = SL - 2\\,TL + TS - (NL - AG) - DT$$\n\nThe source is at 182 dB.",
    scene: pinging,
    veil: { view: true },
    experiment: {
      question: "How much farther does four times the power reach now?",
      choices: choices(
        "Less than twice as far",
        3.4,
        ["Twice as far", "That held for one way. The echo spreads again on its way back."],
        6,
        [
          "Four times as far",
          "The echo's intensity falls as $1/r^4$, so the range grows only as the fourth root of the power.",
        ],
      ),
      change: { instruction: "Set the source level to 188 dB.", path: SOURCE_LEVEL, value: 188, within: 0.5 },
      measure: "detection-range",
      explanation: "Only to 2.8 km. Doubling an active sonar's range takes sixteen times the power.",
      stated: { value: 2.82, within: 0.03 },
    },
  },
  {
    title: "Who hears whom?",
    text: "Empty the target strength to see how far the ping itself can be heard, by a listener as good as the sonar's own.",
    scene: pinging,
    essay: {
      question: "Why does a submarine so seldom ping?",
      explanation:
        "Its echo suffers the loss twice, but the ping reaches a listener after suffering it once. So the ping gives the submarine away over a far greater range than it can search.",
    },
  },
  {
    title: "Build a better listener",
    text: "You cannot make a whale louder or the sea quieter, and a lower threshold would bring false alarms.",
    scene: listening,
    goal: {
      question: "Hear the source at 8 km, with no more equipment than that takes.",
      measure: "detection-range",
      from: 8,
      to: 9,
      keep: [SOURCE_LEVEL, "studies.sonar.noiseLevelDb", "studies.sonar.thresholdDb", "studies.sonar.targetStrengthDb"],
      hint: "How many doublings of the range do you need, and what does each cost? A larger array or a narrower band lets in less noise.",
      solution: settings({ "studies.sonar.arrayGainDb": 22.5 }),
      explanation:
        "An array of $N$ hydrophones gains about $10 \\log_{10} N$, so four times the range takes sixteen times as many.",
    },
  },
]);
