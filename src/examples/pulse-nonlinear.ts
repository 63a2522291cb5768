import type { Example } from "./example.ts";

export const pulseNonlinearExamples: readonly Example[] = [];
