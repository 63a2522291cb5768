import type { Example } from "./example.ts";

export const peSolidExamples: readonly Example[] = [];
