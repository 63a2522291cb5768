import type { Example } from "./example.ts";

export const helmholtzExamples: readonly Example[] = [];
