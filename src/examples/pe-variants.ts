import type { Example } from "./example.ts";

export const peVariantExamples: readonly Example[] = [];
