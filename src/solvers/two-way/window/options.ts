import { z } from "zod";
import { LONGEST_RANGE_M } from "../../../ocean/quantities.ts";

const edge = (title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0).max(LONGEST_RANGE_M).optional().meta({ title, description, unit: "m" });

export const rangeWindow = {
  windowFromM: edge("Window from", "Only a window is solved both ways, and the parabolic equation does the rest."),
  windowToM: edge("Window to", "Where the window ends. With only its start given, at the last receiver."),
};

export const depthWindow = {
  windowTopM: edge("Window top", "In deep water, the depth above which nothing needs solving both ways."),
  windowBottomM: edge("Window bottom", "In deep water, the depth below which nothing needs solving both ways."),
};

export type WindowOptions = { readonly [Name in keyof (typeof rangeWindow & typeof depthWindow)]?: number };

export const hasWindow = ({ windowFromM, windowToM, windowTopM, windowBottomM }: WindowOptions): boolean =>
  (windowFromM ?? windowToM ?? windowTopM ?? windowBottomM) !== undefined;
