// npm run bench [-- PART...]: runs the named parts, or all. A workload's name, or part of one, runs just that workload.
import { cpus } from "node:os";

const PARTS = {
  peers: () => import("./peers.mjs"),
  scaling: () => import("./scaling.mjs"),
  waits: () => import("./waits.mjs"),
  start: () => import("./start.mjs"),
  footprint: () => import("./footprint.mjs"),
  "adaptive-step": () => import("./adaptive-step.mjs"),
  "low-rank": () => import("./low-rank.mjs"),
  helmholtz: () => import("./helmholtz.mjs"),
  levin: () => import("./levin.mjs"),
  "element-order": () => import("./element-order.mjs"),
  chromium: () => import("./chromium.mjs"),
  page: () => import("./page.mjs"),
  track: () => import("./track.mjs"),
  examples: () => import("./examples.mjs"),
};

const wanted = process.argv.slice(2);
const workloadNames = wanted.filter((word) => !Object.hasOwn(PARTS, word));
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const [name, load] of Object.entries(PARTS)) {
  if (!wanted.length || wanted.includes(name) || (name === "peers" && workloadNames.length))
    await (await load()).default(workloadNames);
}
