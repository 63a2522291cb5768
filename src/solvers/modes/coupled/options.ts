import { z } from "zod";
import { options as adiabaticOptions } from "../adiabatic/options.ts";

export const options = z.lazy(() =>
  z.strictObject({
    coupling: z.enum(["energy", "pressure"]).default("energy").meta({
      title: "Coupling",
      description:
        "What is kept from one section to the next: the flow of energy, or the pressure alone, as FIELD does.",
    }),
    sections: adiabaticOptions.unwrap().shape.sections,
    attenuation: z.enum(["exact", "perturbation"]).default("exact").meta({
      title: "Attenuation",
      description:
        "Complex modes, or lossless ones with their loss to first order, as KRAKEN gives them to FIELD. An imported KRAKEN file sets this.",
    }),
  }),
);

export type CoupledOptions = z.output<typeof options>;
