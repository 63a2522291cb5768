import type { Example } from "./example.ts";

export const targetExamples: readonly Example[] = [];
