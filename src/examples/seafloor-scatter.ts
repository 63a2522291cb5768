import type { Example } from "./example.ts";

export const seafloorScatterExamples: readonly Example[] = [];
