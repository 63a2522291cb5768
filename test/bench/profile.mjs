// Where a piece of work spends its time, by V8's sampling profiler.
import { Session } from "node:inspector/promises";

const PROFILED_MS = 1500;
/** A sample belongs to the first of these that fits any call on its stack. */
const PARTS = {
  Kernels: ({ url }) => url.startsWith("wasm:"),
  Memory: ({ functionName }) => functionName === "(garbage collector)",
  Planning: ({ functionName }) => ["plan", "taskOf", "prepare"].includes(functionName),
};

export const PROFILE_HEADINGS = [...Object.keys(PARTS), "Other"].map((name) => `${name} %`);

/** The shares of the time, in the order of the headings. */
export async function profileOf(work) {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  const until = performance.now() + PROFILED_MS;
  do await work();
  while (performance.now() < until);
  const { nodes } = (await session.post("Profiler.stop")).profile;
  session.disconnect();

  const tests = Object.values(PARTS);
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = PROFILE_HEADINGS.map(() => 0);
  const visit = ({ callFrame, hitCount, children = [] }, callerPart) => {
    const own = tests.findIndex((fits) => fits(callFrame));
    const part = own < 0 ? callerPart : Math.min(own, callerPart);
    if (callFrame.functionName !== "post") samples[part] += hitCount;
    for (const id of children) visit(byId.get(id), part);
  };
  visit(nodes[0], tests.length);
  const total = samples.reduce((a, b) => a + b);
  return samples.map((count) => Math.round((100 * count) / total));
}
