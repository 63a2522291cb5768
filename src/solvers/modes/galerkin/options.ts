import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    order: z.int().min(3).max(2000).optional().meta({
      title: "Order",
      description:
        "The degree of one Legendre series in the water and in each layer. Automatic runs also start a new series at profile points.",
    }),
  }),
);

export type GalerkinOptions = z.output<typeof options>;
