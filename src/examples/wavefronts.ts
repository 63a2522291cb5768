import type { Example } from "./example.ts";

export const wavefrontExamples: readonly Example[] = [];
