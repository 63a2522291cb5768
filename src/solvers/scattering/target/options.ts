import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    echoAgainst: z.enum(["angle", "frequency"]).default("angle").meta({
      title: "Echo strength against",
      description: "The bearing of a receiver that circles the target, or the frequency, with one solve for each.",
    }),
    lowestFrequencyHz: z.number().min(0.01).max(2e6).optional().meta({
      title: "Lowest frequency",
      description: "The echo against frequency runs from here to the source's frequency.",
      unit: "Hz",
    }),
    frequencyCount: z.int().min(2).max(500).optional().meta({
      title: "Frequencies",
      description: "How many frequencies the echo is found at. Sharp resonances need many.",
    }),
    pointsPerWavelength: z.number().min(5).max(100).optional().meta({
      title: "Points per wavelength",
      description: "Of the grid, in the slowest fluid at the target.",
    }),
    cellsPerRadius: z.number().min(2).max(40).optional().meta({
      title: "Cells per radius",
      description: "The fewest cells across the radius of the smallest target.",
    }),
    quadrature: z.enum(["modified", "standard"]).default("modified").meta({
      title: "Quadrature",
      description: "The modified rule has a phase error of fourth order; the standard one, of second order.",
    }),
    reliefReachM: z.number().positive().max(1e5).optional().meta({
      title: "Reach of the relief",
      description:
        "How far before and behind the targets the seafloor keeps its ripples and slope. It is level beyond.",
      unit: "m",
    }),
    halfWidthM: z.number().positive().max(1e6).optional().meta({
      title: "Half-width of the volume",
      description: "How far to either side of the track the field is given.",
      unit: "m",
    }),
  }),
);

export type Options = z.output<typeof options>;
