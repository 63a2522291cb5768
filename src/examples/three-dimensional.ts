import type { Example } from "./example.ts";

export const threeDimensionalExamples: readonly Example[] = [];
