// A result that can be 3 dB out names the cause, and one that is right does not cry wolf.
import { expect, test } from "vitest";
import { exampleScenario, run } from "../../src/index.ts";
import { fluid } from "../../src/ocean/material.ts";
import { fieldWindow } from "../../src/ocean/receivers.ts";
import { atFrequency } from "../../src/studies/workforce.ts";
import { flat, halfSpace, over, pekeris, profileAt, seafloorOf, waterOf } from "../support/oceans.ts";
import { realisticOcean } from "../support/realistic-oceans.ts";
import { warningsOf } from "../support/verdict.ts";
import { hardOcean } from "./hard-oceans/index.ts";

const mud = over(halfSpace(fluid(1450, 1400, 0.2)));
const internalWaves = pekeris({
  water: {
    profiles: Array.from({ length: 41 }, (_, i) => {
      const liftM = 8 * Math.sin((i * Math.PI) / 2);
      return profileAt(125 * i, [0, 1525], [25 + liftM, 1525], [45 + liftM, 1490]);
    }),
  },
  source: { depthM: 60, frequencyHz: 250 },
});
const shadowed = pekeris({
  water: waterOf([0, 1530], [300, 1470]),
  bathymetry: flat(3000),
  seabed: over(halfSpace(fluid(1470, 1000, 0.01))),
  source: { depthM: 20, frequencyHz: 200 },
  receivers: fieldWindow(4000, 100, 40, 11),
});

// At this depth the fifth mode has just begun to leak, and without it the modes are 3 dB from `wavenumber`.
const pastCutoff = { ...realisticOcean(1094), bathymetry: flat(187) };

test.each([
  ["modes", "a mode just past its cutoff", pastCutoff, /too steep to be trapped/],
  ["modes-adiabatic", "the same on rough rock", realisticOcean(1094), /too steep to be trapped/],
  ["rays", "a leaking duct", hardOcean("thin-duct"), /duct from 0 to 40 m has its cutoff near 6\d0 Hz/],
  ["rays", "a summer shelf", exampleScenario("summer-shelf"), /caustics/],
  [
    "rays-3d",
    "a summer shelf",
    { ...exampleScenario("summer-shelf"), receivers: fieldWindow(2000, 60, 4, 5) },
    /caustics/,
  ],
  [
    "rays",
    "a shoal along the track",
    atFrequency(pekeris({ bathymetry: seafloorOf([0, 100], [1000, 10], [2000, 100]) }), 500),
    /at 1 km, about 3000 Hz/,
  ],
  ["rays", "a shadow zone", shadowed, /shadow/],
  ["modes-adiabatic", "a shelf break", hardOcean("shelf-break"), /coupling/],
  ["modes-adiabatic", "internal waves", internalWaves, /coupling/],
  ["modes-adiabatic", "ice over mud", hardOcean("ice-over-mud"), /too steep to be trapped/],
  [
    "modes-adiabatic",
    "an island",
    pekeris({ bathymetry: seafloorOf([0, 100], [1000, 0], [2000, 100]) }),
    /coupling|left out/,
  ],
  ["modes", "mud", pekeris({ seabed: mud }), /No mode is trapped/],
  ["modes-impedance", "a guide below cutoff", hardOcean("below-cutoff"), /runs along the seabed/],
  [
    "modes-galerkin",
    "the near field",
    pekeris({ receivers: fieldWindow(150, 100, 30, 11) }),
    /too steep to be trapped/,
  ],
  [
    "modes-coupled",
    "a cliff",
    atFrequency(pekeris({ bathymetry: seafloorOf([500, 100], [520, 50]) }), 20),
    /throws back/,
  ],
  ["pe", "the first wavelength", hardOcean("within-a-wavelength"), /too near the source/],
  ["pe", "a hard guide below cutoff", atFrequency(pekeris({ seabed: over({ kind: "free" }) }), 5), /below the cutoff/],
  ["pe", "a cliff behind the source", pekeris({ bathymetry: seafloorOf([-300, 10], [-250, 100]) }), /throws back/],
])("%s warns of %s", async (solver, _, scenario, cause) => {
  const warnings = warningsOf(await run(scenario, { solver, accuracy: "preview" }));
  expect(warnings.map(({ message }) => message).join(" ")).toMatch(cause);
});

test.each([
  ["pe", pekeris()],
  ["pe", exampleScenario("munk")],
  ["pe", exampleScenario("asa-wedge")],
  ["modes", pekeris()],
  ["modes-adiabatic", pekeris({ bathymetry: seafloorOf([0, 100], [5000, 98]) })],
  ["rays", atFrequency(pekeris(), 3000)],
])("%s has no warning where it is right (case %#)", async (solver, scenario) => {
  expect(warningsOf(await run(scenario, { solver }))).toEqual([]);
});
