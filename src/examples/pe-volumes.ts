import type { Example } from "./example.ts";

export const peVolumeExamples: readonly Example[] = [];
