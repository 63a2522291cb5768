// Where a piece of work spends its time, by V8's sampling profiler or Chromium's trace.
import { Session } from "node:inspector/promises";

const PROFILED_MS = 1500;
const FILES_NAMED = 3;
/** A sample belongs to the first of these that fits any call on its stack. */
const PARTS = {
  Kernels: ({ url }) => url.startsWith("wasm:"),
  Memory: ({ functionName }) => functionName === "(garbage collector)",
  Planning: ({ functionName }) => ["plan", "taskOf", "prepare"].includes(functionName),
};

export const PROFILE_HEADINGS = [...[...Object.keys(PARTS), "Other"].map((name) => `${name} %`), "Busiest files, %"];

/** In the order of the headings. A kernel's time counts towards the file that calls it. */
function sharesOf(nodes) {
  const tests = Object.values(PARTS);
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const parts = [...tests, undefined].map(() => 0);
  const files = new Map();
  const visit = ({ callFrame, hitCount, children = [] }, callerPart, callerFile) => {
    if (callFrame.functionName === "post") return;
    const own = tests.findIndex((fits) => fits(callFrame));
    const part = own < 0 ? callerPart : Math.min(own, callerPart);
    const file = /\/src\/.*?([\w-]+\/[\w-]+)\.js$/.exec(callFrame.url)?.[1] ?? callerFile;
    parts[part] += hitCount;
    if (file) files.set(file, (files.get(file) ?? 0) + hitCount);
    for (const id of children) visit(byId.get(id), part, file);
  };
  visit(nodes[0], tests.length);
  const percent = (count) => Math.round((100 * count) / parts.reduce((a, b) => a + b));
  const busiest = [...files].sort((a, b) => b[1] - a[1]).slice(0, FILES_NAMED);
  return [...parts.map(percent), busiest.map(([file, count]) => `${file} ${percent(count)}`).join(", ")];
}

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
  return sharesOf(nodes);
}

/** By the names that Chromium gives its threads. The pool compiles our code, collects memory and rasterises. */
const THREADS = {
  Page: /^CrRendererMain/,
  Workers: /^DedicatedWorker/,
  Pool: /^ThreadPool/,
  Others: /./,
};

export const THREAD_HEADINGS = Object.keys(THREADS);

/** The processor time of the browser's threads during `work`, in ms and in the order of the headings, and its value. */
export async function threadTimesOf(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["toplevel"] });
  const start = performance.now();
  const value = await work();
  const elapsedMs = performance.now() - start;
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = new Map();
  for (const { pid, tid, name, args, tts, tdur = 0 } of traceEvents) {
    const key = `${pid} ${tid}`;
    if (!threads.has(key)) threads.set(key, { name: "unnamed", first: Infinity, last: 0 });
    const thread = threads.get(key);
    if (name === "thread_name") thread.name = args.name;
    if (tts) Object.assign(thread, { first: Math.min(thread.first, tts), last: Math.max(thread.last, tts + tdur) });
  }
  const times = THREAD_HEADINGS.map(() => 0);
  for (const { name, first, last } of threads.values())
    times[Object.values(THREADS).findIndex((pattern) => pattern.test(name))] += Math.max(0, last - first) / 1000;
  return { times, value, elapsedMs };
}
