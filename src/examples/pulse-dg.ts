import type { Example } from "./example.ts";

export const pulseDgExamples: readonly Example[] = [];
