import type { Example } from "./example.ts";

export const rayExamples: readonly Example[] = [];
