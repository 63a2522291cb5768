import { exampleScenario } from "../examples/index.ts";
import { fluid } from "../ocean/material.ts";
import { altered, choices, FREQUENCY, lesson, SEABED_SPEED, uniformSea, WATER } from "./writing.ts";

const shelf = uniformSea(100, 3000, fluid(1600, 1800, 0.5), [36, 500], [2000, 50]);

export const raysAndWaves = lesson("Rays against waves", "Rays are a picture that holds for short waves.", [
  {
    title: "Paths and their times",
    text: "A ray's delay is the sum of $ds / c$ along it. Pick an arrival below to see its path. The probe is 2 km out, and the source at 500 Hz.",
    scene: altered(shelf, { "solver.id": "rays", "view.tab": "arrivals" }),
    controls: ["source"],
    experiment: {
      question: "When does the first ray arrive at 2 kHz?",
      choices: choices("Sooner", -0.001, "At the same time", 0.001, "Later"),
      change: { instruction: "Set the frequency to 2 kHz.", path: FREQUENCY, value: 2000, within: 300 },
      measure: "first-arrival",
      relative: true,
      explanation:
        "Rays know nothing of the wavelength: their paths and times are the same at every frequency. That makes them cheap, and is also what they get wrong.",
    },
  },
  {
    title: "When rays fail",
    text: "A long wave reaches into the seabed and comes back displaced, which a ray ignores. Here rays are held against the exact wave solution, at 500 Hz.",
    scene: altered(shelf, { "solver.id": "rays" }),
    controls: ["source", "solver"],
    experiment: {
      question: "How does the rays' error change at 25 Hz?",
      choices: choices("It shrinks", -0.2, "It stays the same", 0.2, "It grows"),
      change: { instruction: "Set the frequency to 25 Hz.", path: FREQUENCY, value: 25, within: 6 },
      measure: "ray-error",
      relative: true,
      explanation:
        "The water is now less than two wavelengths deep. Read the warning under the field, and switch to a wave method to see what is really there.",
    },
  },
]);

export const choosing = lesson(
  "Choosing a model and checking convergence",
  "Two ways to be wrong: too coarse, or the wrong method.",
  [
    {
      title: "Too coarse a grid",
      text: "The parabolic equation has been forced to take depth steps of 10 m, most of a wavelength. The picture still looks plausible. The line under the field says how far a finer run differs.",
      scene: altered(exampleScenario("pekeris"), { "solver.settings.pe.depthStepM": 10 }),
      controls: ["solver"],
      experiment: {
        question: "How far from the exact field is it with steps of 2 m?",
        choices: choices("Under 0.1 dB", 0.1, "Up to 1 dB", 1, "Over 1 dB"),
        change: {
          instruction: "Set the depth step to 2 m.",
          path: "solver.settings.pe.depthStepM",
          value: 2,
          within: 0.5,
        },
        measure: "solver-error",
        explanation:
          "A result is *converged* when refining no longer changes it. Never trust one that has not been checked.",
      },
    },
    {
      title: "Converged, and still wrong",
      text: "This seabed is rock, which carries shear waves. The parabolic equation is converged, but it treats the rock as a fluid, and says so under the field.",
      scene: altered(shelf, {
        [FREQUENCY]: 40,
        [SEABED_SPEED]: 2400,
        "seabed.segments[0].basement.material.shearSpeedMps": 1000,
        "seabed.segments[0].basement.material.shearAttenuationDbPerWavelength": 0.5,
      }),
      controls: ["solver"],
      experiment: {
        question: "How much closer to the truth is a method that includes shear?",
        choices: choices("By several dB", -2, "By a fraction of a dB", -0.01, "No closer"),
        change: { instruction: "Choose wavenumber integration as the method.", path: "solver.id", value: "wavenumber" },
        measure: "solver-error",
        relative: true,
        explanation:
          "No refinement mends missing physics. Check the resolution, then read what the solver left out; *Automatic* does the choosing for you.",
      },
    },
  ],
);

const open = altered(uniformSea(2000, 10_000, WATER, [1000, 10], [5000, 1000]), {
  "surface.boundary": { kind: "half-space", material: WATER },
  "solver.id": "wavenumber",
  "view.tab": "sonar",
  "studies.sonar": { sourceLevelDb: 126, noiseLevelDb: 60 },
});

export const sonar = lesson("The sonar equation", "From transmission loss to how far you can hear.", [
  {
    title: "Listening",
    text: "A signal is detected where its *excess* is positive:\n\n$$SE = SL - TL - (NL - AG) - DT$$\n\nThat is the source's level, less the loss, less the noise that the array lets through, less a threshold. In this open water a source of 126 dB is heard in the red region.",
    scene: open,
    controls: [],
    experiment: {
      question: "The source gets four times the power. How far is it heard?",
      choices: choices("Hardly farther", 3, "Twice as far", 6, "Four times as far"),
      change: {
        instruction: "Set the source level to 132 dB, below the field.",
        path: "studies.sonar.sourceLevelDb",
        value: 132,
        within: 0.5,
      },
      measure: "detection-range",
      explanation: "To 4 km. Under spherical spreading, four times the power buys twice the range.",
      stated: { value: 3.98, within: 0.04 },
    },
  },
  {
    title: "Pinging",
    text: "An echo makes the trip twice, and the target returns a share given by its strength $TS$:\n\n$$SE = SL - 2\\,TL + TS - (NL - AG) - DT$$\n\nThe source is at 182 dB.",
    scene: altered(open, { "studies.sonar": { sourceLevelDb: 182, targetStrengthDb: 10, noiseLevelDb: 60 } }),
    controls: [],
    experiment: {
      question: "How much farther does four times the power reach now?",
      choices: choices("Less than twice as far", 3.4, "Twice as far", 6, "Four times as far"),
      change: {
        instruction: "Set the source level to 188 dB.",
        path: "studies.sonar.sourceLevelDb",
        value: 188,
        within: 0.5,
      },
      measure: "detection-range",
      explanation: "Only to 2.8 km. Doubling an active sonar's range takes sixteen times the power.",
      stated: { value: 2.82, within: 0.03 },
    },
  },
]);
