import type { Example } from "./example.ts";

export const layeredExamples: readonly Example[] = [];
