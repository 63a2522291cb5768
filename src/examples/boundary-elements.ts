import type { Example } from "./example.ts";

export const boundaryElementExamples: readonly Example[] = [];
