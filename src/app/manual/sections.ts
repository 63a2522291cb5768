/** The places in the manual that the page links to. */
import type { Topic } from "../../formats/opened.ts";
import type { Finding } from "../../solvers/core/results.ts";

export const SECTIONS = {
  automatic: "trust.md#automatic",
  findings: "trust.md#findings",
  atlas: "atlas.md#how-far-to-trust-it",
  footprint: "noise.md#method",
  files: "formats.md#how-a-file-is-read",
};

export const IMPORT_SECTIONS: Readonly<Record<Topic, string>> = {
  table: "formats/tables.md#choosing-the-columns",
  cast: "formats/water.md#from-a-cast-to-a-profile",
  model: "formats/water.md#models-and-atlases",
  seafloor: "formats/seafloors.md#what-a-file-may-leave-open",
  transect: "formats/seafloors.md#transects",
  toolbox: "formats/programs.md#acoustics-toolbox",
  ram: "formats/programs.md#ram",
  result: "formats/programs.md#results-to-compare-with",
};

export const solverPage = (id: string): string => `solvers/${id}.md`;

/** Where one of a solver's findings is explained. */
export const findingSection = ({ kind }: Pick<Finding, "kind">, solver: string): string =>
  `${solverPage(solver)}#${kind === "cannot" ? "when-not-to-use-it" : "limits"}`;
