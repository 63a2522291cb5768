import { z } from "zod";
import type { Feature } from "../../../ocean/features.ts";
import { defineSolver } from "../../contract.ts";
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
  check: checkSourceColumn,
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
