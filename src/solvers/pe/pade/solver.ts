import { defineSolver } from "../../contract.ts";
import { steepSlopeFindings } from "../steep-slopes.ts";
import { padeOptions } from "./options.ts";

const WHOLE_FIELD = "the parabolic equation gives the whole field.";

export const splitStepPade = defineSolver({
  id: "pe",
  title: "Parabolic equation",
  question: "loss",
  summary:
    "Marches the field outward through water, seabed and seafloor that may all change with range. The first choice " +
    "for transmission loss up to a few kilohertz. It leaves out echoes that travel back towards the source.",
  citation: "Collins (1993), A split-step Padé solution for the parabolic equation method, JASA 93, 1736–1742",
  gives: ["field"],
  options: padeOptions,
  honours: [
    "range-dependent-water",
    "sloping-seafloor",
    "range-dependent-seabed",
    "rigid-basement",
    "free-basement",
    "rigid-surface",
    "shaped-surface",
    "line-source",
    "buried-source",
    "beam-pattern",
  ],
  approximates: {
    "seabed-shear": "Shear in the seabed is ignored: it is treated as a fluid.",
    "surface-roughness": "Surface roughness is ignored.",
    "seabed-roughness": "Seabed roughness is ignored.",
    incoherent: "The field is coherent, although an incoherent sum was asked for.",
    "semi-coherent": "The field is coherent, although a semi-coherent sum was asked for.",
    "phase-speed-limits": `Phase-speed limits are ignored: ${WHOLE_FIELD}`,
    "mode-choice": `The choice of modes is ignored: ${WHOLE_FIELD}`,
    "launch-limits": `Launch-angle limits are ignored: ${WHOLE_FIELD}`,
  },
  check: steepSlopeFindings,
  load: async () => (await import("./implementation.ts")).implementation,
});
