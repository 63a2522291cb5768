import { z } from "zod";

export const options = z.lazy(() =>
  z.strictObject({
    sections: z.enum(["automatic", "profiles"]).default("automatic").meta({
      title: "Sections",
      description:
        "Where modes are found: as often as the accuracy needs, or only at the scenario's own ranges, as FIELD does.",
    }),
  }),
);

export type AdiabaticOptions = z.output<typeof options>;
