import { exampleScenario } from "../../examples/index.ts";
import { fluid } from "../../ocean/material.ts";
import {
  altered,
  choices,
  FREQUENCY,
  lesson,
  openWater,
  PROBE_DEPTH,
  PROBE_RANGE,
  SEABED_LOSS,
  SEABED_SPEED,
  SOURCE_DEPTH,
  settings,
  slips,
  uniformSea,
} from "../writing.ts";

const MONTH = "place.month";
const ionian = { [PROBE_RANGE]: 20_000, "solver.id": "pe" };
const winter = altered(exampleScenario("mediterranean-winter"), { ...ionian, "view.tab": "map" });
const summer = altered(exampleScenario("mediterranean-summer"), ionian);
const northSea = altered(exampleScenario("north-sea"), {
  [PROBE_RANGE]: 18_000,
  [PROBE_DEPTH]: 8,
  "solver.id": "pe",
  "view.tab": "map",
});

export const seasons = lesson("Real seas through the seasons", "The same place is another ocean six months later.", [
  {
    title: "The Ionian Sea",
    text: "This is the water east of Sicily in an average February. Winter has mixed it, so the speed rises all the way down. The source and the probe are both 30 m deep, and 20 km apart.",
    scene: winter,
    veil: { view: true },
    experiment: {
      question: "What does the probe hear in August?",
      choices: choices(
        ["More", "Warm water is faster, but no clearer. What counts is which way the gradient bends the sound."],
        -3,
        ["About the same", "Only the top of the water changes, but that is where the source is."],
        5,
        "Much less",
      ),
      change: { instruction: "Slide the month to August, on the map.", path: MONTH, value: 8 },
      measure: "mean-loss",
      relative: true,
      explanation:
        "A warm lid bends the sound down, and the duct along the surface is gone. What still arrives has come by way of the seabed.",
    },
  },
  {
    title: "Where summer's sound turns",
    text: "By Snell's law, a ray that leaves level is level again where the speed regains its value at the source.\n\nIn August that is 1528.8 m/s. Below the minimum, the speed is 1526.9 m/s at 1200 m and 1531.8 m/s at 1500 m.",
    scene: altered(summer, { "view.overlays": ["rays"] }),
    controls: ["source"],
    calculation: {
      question: "At what depth does the level ray turn back up?",
      measure: "turning-depth",
      within: 30,
      slips: slips(
        [110, "At the minimum the ray is steepest. It only begins to flatten there."],
        [1384, "Count the share of the way from the upper depth, not from the lower."],
      ),
      hint: "Interpolate between the two depths given.",
      explanation:
        "Near 1300 m. The solver's ray turns a little sooner than yours, because it allows for the curve of the Earth. The seabed lies far deeper, so this sea has convergence zones.",
      stated: { value: 1300, within: 20 },
    },
  },
  {
    title: "The North Sea",
    text: "On this shelf in August, a warm layer lies over cold water and sand. A pump hums 55 m down, in the cold water. The probe is 8 m deep. Winter's storms will mix the water from top to bottom.",
    scene: northSea,
    veil: { view: true },
    experiment: {
      question: "What does the probe hear in February?",
      choices: choices(
        "Much more",
        -5,
        [
          "About the same",
          "The seabed is the same. But which rays can climb into the fast, warm layer, and what does the sand do to those?",
        ],
        3,
        [
          "Less, for the rough sea",
          "Waves do scatter some sound. But in summer only steep rays reach the warm layer, and the sand soon wears those away.",
        ],
      ),
      change: { instruction: "Slide the month to February, on the map.", path: MONTH, value: 2 },
      measure: "mean-loss",
      relative: true,
      explanation:
        "Summer holds the flat, lasting paths under the warm layer. In mixed water they fill the whole depth, and the shelter at the top is gone.",
    },
  },
  {
    title: "One month is not a year",
    text: "Slide through the months, and watch the profile and the field. Each is an average over many years, and the seabed is only a guess.",
    scene: northSea,
    essay: {
      question: "A report predicts a wind farm's noise from one cast, taken in August. What would you ask its authors?",
      explanation:
        "Which months the work may run into, and how deep the animals swim. Here winter is louder near the surface, and summer near the seabed. A cautious study takes the worst of them, and says how much the answer moves with the seabed. An average month also smooths away the ducts of single days.",
    },
  },
  {
    title: "Call across the summer sea",
    text: "Back in the Ionian Sea in August, a glider listens 120 m down and 20 km away. Your source hangs on a cable.",
    scene: altered(summer, { [PROBE_DEPTH]: 120, [SOURCE_DEPTH]: 10 }),
    controls: ["source"],
    goal: {
      question: "Get your call through to the glider.",
      measure: "mean-loss",
      to: 78,
      keep: ["place", "source.geometry", "source.beamPattern"],
      hint: "Winter's cold water is still there, under the warm lid. Where is the speed least?",
      solution: settings({ [SOURCE_DEPTH]: 120 }),
      explanation:
        "Summer does not destroy the channel: it moves its axis down from the surface. Here that lies ten times shallower than in the Atlantic.",
    },
  },
]);

const SHIP_SPEED = "studies.footprint.source.speedKn";
const shipping = altered(uniformSea(50, 6000, fluid(1650, 1900, 0.8), [6, 100], [1000, 25]), {
  "water.absorption.kind": "thorp",
  "view.tab": "footprint",
  "studies.footprint": { source: { kind: "ship", shipClass: "bulker", speedKn: 14, lengthM: 200 }, radials: 4 },
});
const humming = altered(openWater(1000, 2000, [500, 100], [1000, 500]), {
  "solver.id": "rays",
  "view.tab": "footprint",
  "view.panes": { footprint: "spectrum" },
  "studies.footprint": { source: { kind: "tone", levelDb: 170 }, radials: 4 },
});

export const shipNoise = lesson("A ship's noise, and who hears it", "From a propeller to a porpoise's ear.", [
  {
    title: "Slow down",
    text: "A bulk carrier 200 m long crosses a sandy shelf at 14 knots. Most of its noise comes from bubbles that collapse behind the propeller. The probe is 1 km away.",
    scene: shipping,
    veil: { view: true },
    experiment: {
      question: "How much quieter is it at half the speed?",
      choices: choices(
        "By more than 12 dB",
        -12,
        ["By about 6 dB", "That would make the pressure follow the speed. Cavitation grows far more steeply."],
        -4.5,
        ["By about 3 dB", "That is half the power. But the noise is not in proportion to the speed."],
      ),
      change: { instruction: "Set the ship's speed to 7 knots.", path: SHIP_SPEED, value: 7, within: 0.5 },
      measure: "received-level",
      relative: true,
      explanation:
        "By 18 dB. In this model, fitted to many ships, the level follows $60 \\log_{10}$ of the speed. A single ship may differ a good deal from its class.",
      stated: { value: -18.06, within: 0.05 },
    },
  },
  {
    title: "Another animal's ears",
    text: "A machine in open water hums at 100 Hz. To judge its effect, the sound is *weighted* by how well an animal hears that frequency. A porpoise hunts with clicks far above our own hearing.",
    scene: humming,
    controls: ["source"],
    experiment: {
      question: "The hum rises to 1 kHz, at the same level. What happens to the porpoise's weighted exposure?",
      choices: choices(
        ["It falls", "Absorption does rise, but it is next to nothing over this range."],
        -3,
        ["It stays the same", "A hydrophone would read the same. An ear is not equally keen at all frequencies."],
        20,
        "It rises enormously",
      ),
      change: { instruction: "Set the frequency to 1 kHz.", path: FREQUENCY, value: 1000, within: 100 },
      measure: "porpoise-exposure",
      relative: true,
      explanation: "By about 44 dB. A level in decibels says little until you know its frequency and who is listening.",
      stated: { value: 44.33, within: 0.3 },
    },
  },
  {
    title: "A day's dose",
    text: "Harm to hearing follows the *exposure*, which adds up over the time $T$ in seconds:\n\n$$SEL = SL - TL + W + 10 \\log_{10} T$$\n\nThe source has 170 dB at 1 kHz, where a porpoise's weighting is $W = -33.8$ dB. The spreading is spherical.",
    scene: altered(humming, { [FREQUENCY]: 1000 }),
    controls: ["source"],
    calculation: {
      question: "What is the exposure of a porpoise that stays 1 km away for 24 hours?",
      measure: "porpoise-exposure",
      within: 0.7,
      slips: slips(
        [90, "The time must be in seconds."],
        [159.4, "That is unweighted. The porpoise hears this note poorly."],
        [76.2, "That is one second's worth. Add the time."],
        [174.9, "Energy adds up with time, so the factor is ten, not twenty."],
      ),
      hint: "Find the loss and the received level first. Then add the weighting, and the time in decibels.",
      explanation:
        "About 126 dB, well short of what shifts its hearing. But a sound can disturb an animal, or mask its calls, long before it harms the ear.",
      stated: { value: 125.53, within: 0.3 },
    },
  },
  {
    title: "Whale and porpoise",
    text: "This is the ship's spectrum at the probe. Under *Ranges*, compare how far each animal's threshold is reached.",
    scene: altered(shipping, { "view.panes": { footprint: "spectrum" } }),
    controls: ["receivers"],
    essay: {
      question: "Why does the same ship matter differently to a baleen whale and to a porpoise?",
      explanation:
        "Most of a ship's power is in low notes, where baleen whales call and listen, so it masks them over long ranges. A porpoise hardly hears those. It hears the weak, high end of the spectrum, which is absorbed sooner, but its threshold is lower. Weigh the spectrum first, and then add it up.",
    },
  },
  {
    title: "Set a speed limit",
    text: "A common rule takes a steady noise to disturb marine mammals above 120 dB. A feeding ground lies 1 km from the shipping lane.",
    scene: shipping,
    goal: {
      question: "Find about the highest speed that leaves the feeding ground undisturbed.",
      measure: "received-level",
      from: 119,
      to: 120,
      keep: ["studies.footprint.source.shipClass", "studies.footprint.source.lengthM", "studies.footprint.reductionDb"],
      hint: "See how many decibels must go, and use the law of the first step.",
      solution: settings({ [SHIP_SPEED]: 9.5 }),
      explanation:
        "The passage takes longer, but the noise falls much faster than the time grows, so the exposure falls too. Some ports ask ships to slow down for this reason.",
    },
  },
]);

const guess = altered(uniformSea(100, 5000, fluid(1600, 1800, 0.5), [36, 50], [3000, 70]), {
  "solver.id": "wavenumber",
});
const sand = settings({ [SEABED_SPEED]: 1680 });

export const matching = lesson("Measuring a seabed by matching a field", "Guess, compute, compare, and guess again.", [
  {
    title: "A first guess",
    text: "Coring a seabed is slow, so we listen to it instead. The curve named *Measured* is simulated, from a seabed that is hidden from you. The other comes from a guess of 1600 m/s.\n\nThe measured fringes are a little closer together than ours. A faster seabed is a harder wall, which the modes reach less far into.",
    scene: guess,
    hidden: sand,
    controls: ["seabed"],
    experiment: {
      question: "What happens to the mismatch if the guess is raised to 1660 m/s?",
      choices: choices(
        "It shrinks",
        -0.5,
        ["It stays the same", "The mean level hardly moves, but the fringes do, and the shift adds up with range."],
        0.5,
        [
          "It grows",
          "A harder wall makes the water seem shallower. That parts the modes' wavenumbers, and shortens their beats.",
        ],
      ),
      change: { instruction: "Set the seabed's sound speed to 1660 m/s.", path: SEABED_SPEED, value: 1660, within: 10 },
      measure: "mismatch",
      relative: true,
      explanation:
        "The fringes slide towards the measured ones. Searching for the ocean that fits best is called *inversion*.",
    },
  },
  {
    title: "What the fringes know",
    text: "Flat modes behave as if a perfect mirror lay a little inside the seabed, at the *effective depth* $D_e$. The first two beat with the length $L$:\n\n$$D_e = D + \\frac{\\rho_b / \\rho}{k \\sin\\theta_c}, \\quad L \\approx \\frac{8 D_e^2}{3 \\lambda}$$\n\nThe water is 100 m deep, with 1500 m/s. This seabed has 1800 m/s, and is 1.8 times as dense.",
    scene: altered(guess, {
      [SEABED_SPEED]: 1800,
      [FREQUENCY]: 100,
      "selection.modeNumbers": [1, 2],
      "solver.id": "modes",
    }),
    controls: ["seabed"],
    calculation: {
      question: "What is the beat length at 100 Hz?",
      measure: "beat-length",
      within: 40,
      slips: slips(
        [1778, "That is for the water's own depth. The mirror lies deeper."],
        [1935, "Keep the ratio of the densities."],
      ),
      hint: "Find $\\lambda$, then $k = 2\\pi/\\lambda$, and the critical angle from $\\cos\\theta_c = c / c_b$. Answer in metres.",
      explanation:
        "About 2 km. So the spacing of the fringes measures the seabed, provided that the water's depth is well known.",
      stated: { value: 2040, within: 30 },
    },
  },
  {
    title: "Find the speed",
    text: "Only the seabed's speed is unknown. Line up the fringes near the source first, and then those farther out.",
    scene: guess,
    hidden: sand,
    controls: ["seabed"],
    goal: {
      question: "Match the measured field.",
      measure: "mismatch",
      to: 0.3,
      hint: "You know which way to go. Take large steps until the mismatch grows again, and then halve them.",
      solution: sand,
      explanation: "The hidden seabed has 1680 m/s. A search by computer does what you did, many thousands of times.",
    },
  },
  {
    title: "Is the answer the only one?",
    text: "The match is now perfect. Raise the seabed's density by a tenth, and see how much of the damage a change of its speed can undo. Then try a change of the water's depth.",
    scene: altered(guess, { [SEABED_SPEED]: 1680, "bathymetry.points": [{ rangeM: 0, depthM: 100 }] }),
    hidden: sand,
    controls: ["seabed", "bathymetry"],
    essay: {
      question: "Why does a good match not prove that the seabed is right, and what would help?",
      explanation:
        "The fringes depend mostly on the effective depth, in which speed, density and water depth can stand in for each other. With noise in the data, many seabeds fit equally well. Several frequencies, steep paths at short range and a sounding of the depth help to part them.",
    },
  },
  {
    title: "Another site",
    text: "Here both the speed and the attenuation are unknown.",
    scene: guess,
    hidden: settings({ [SEABED_SPEED]: 1750, [SEABED_LOSS]: 1.2 }),
    controls: ["seabed"],
    goal: {
      question: "Match this field too.",
      measure: "mismatch",
      to: 0.3,
      hint: "The speed places the fringes, so find it first. The attenuation sets how fast the level falls and the fine fringes fade.",
      solution: settings({ [SEABED_SPEED]: 1750, [SEABED_LOSS]: 1.2 }),
      explanation:
        "It has 1750 m/s and 1.2 dB per wavelength. The two leave different marks on the field, which is why both can be found. Real data never match this well.",
    },
  },
]);
