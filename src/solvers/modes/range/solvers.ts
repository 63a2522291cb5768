import { z } from "zod";
import { type Feature, uses } from "../../../ocean/features.ts";
import { isElastic } from "../../../ocean/material.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import { defineSolver } from "../../contract.ts";
import type { Finding } from "../../results.ts";
import { checkSourceColumn, normalModes } from "../solver.ts";

const sections = z.enum(["automatic", "profiles"]).default("automatic").meta({
  title: "Sections",
  description:
    "Where modes are found: as often as the accuracy needs, or only at the scenario's own ranges, as FIELD does.",
});

const adiabaticOptions = z.strictObject({ sections });

const coupledOptions = z.strictObject({
  coupling: z.enum(["energy", "pressure"]).default("energy").meta({
    title: "Coupling",
    description: "What is kept from one section to the next: the flow of energy, or the pressure alone, as FIELD does.",
  }),
  sections,
  attenuation: z.enum(["exact", "perturbation"]).optional().meta({
    title: "Attenuation",
    description:
      "Complex modes, or lossless ones with their loss to first order, as KRAKEN gives them to FIELD. The second is automatic only with pressure matching at the scenario's own profiles over a free or rigid bottom.",
  }),
});

export type AdiabaticOptions = z.output<typeof adiabaticOptions>;
export type CoupledOptions = z.output<typeof coupledOptions>;

const RANGE_DEPENDENCE: readonly Feature[] = [
  "range-dependent-water",
  "sloping-seafloor",
  "range-dependent-seabed",
  "shaped-surface",
];

/** The overlap integrals need the whole of each shape, as a pressure that ends or decays. */
const NOT_COUPLED: readonly Feature[] = [
  "seabed-shear",
  "ice",
  "tabulated-basement",
  "tabulated-surface",
  "half-space-above",
];

const citation =
  "Jensen, Kuperman, Porter and Schmidt, Computational Ocean Acoustics, 2nd ed., ch. 5; Nagl, Zarur and Überall (1978)";

/** A solid layer has slow, lossy modes of its own, whose wavenumbers pass those of the water's as the ocean changes. */
function solidLayerFindings(scenario: Scenario): Finding[] {
  const layered = scenario.seabed.segments.some(({ layers }) => layers.some(({ top }) => isElastic(top)));
  if (!layered || !RANGE_DEPENDENCE.some((feature) => uses(scenario, feature))) return [];
  const message =
    "Modes keep their numbers where those of a solid layer cross them, so sound can pass into the layer and be lost: the field may be far too quiet.";
  return [{ kind: "approximates", message, alternative: "pe-elastic" }];
}

export const adiabaticModes = defineSolver({
  id: "modes-adiabatic",
  title: "Adiabatic modes",
  question: "modes",
  summary:
    "Modes that adapt to a changing ocean while each keeps its own energy. Right where the change is slow; compare it with coupled modes to see whether it is.",
  citation,
  gives: ["field", "curves", "modes"],
  options: adiabaticOptions,
  honours: [...normalModes.honours, ...RANGE_DEPENDENCE],
  approximates: {
    "semi-coherent": normalModes.approximates?.["semi-coherent"],
    "launch-limits": normalModes.approximates?.["launch-limits"],
  },
  check: (scenario) => [...checkSourceColumn(scenario), ...solidLayerFindings(scenario)],
  load: async () => (await import("./adiabatic.ts")).implementation,
});

export const coupledModes = defineSolver({
  id: "modes-coupled",
  title: "Coupled modes",
  question: "modes",
  summary:
    "Modes that trade energy as the ocean changes, and shed it into the seabed at cutoff. It shows which modes carry the sound over a slope or through a front. Sound travels outwards only.",
  citation,
  gives: ["field", "curves", "modes"],
  options: coupledOptions,
  honours: adiabaticModes.honours.filter((feature) => !NOT_COUPLED.includes(feature)),
  approximates: adiabaticModes.approximates,
  check: checkSourceColumn,
  load: async () => (await import("./coupled.ts")).implementation,
});
