import type { Example } from "./example.ts";

export const equivalentSourceExamples: readonly Example[] = [];
