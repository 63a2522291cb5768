// The production page: its first load, dragging in each introductory example, and memory over many edits.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { introductoryExamples } from "../../dist/src/examples/introductory.js";
import { toLink } from "../../dist/src/index.js";
import { quantile } from "../support/errors.mjs";
import { THREAD_HEADINGS, threadTimesOf } from "./profile.mjs";
import { rendererMb, visit } from "./site.mjs";
import { printTable } from "./table.mjs";

const SITE = "dist/site";
const DRAG_MS = 2500;
const EDITS = 500;

/** Runs in the page before its own scripts: notes when fields are painted, and long tasks. */
export function instrument() {
  Object.assign(globalThis, { paints: [], longTasks: [] });
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (...image) {
    if (this.canvas.closest(".field-paint")) paints.push(performance.now());
    putImageData.apply(this, image);
  };
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: "longtask" });
}

async function firstLoad(page, address) {
  const requests = [];
  page.context().on("request", (request) => requests.push({ atMs: Date.now(), path: new URL(request.url()).pathname }));
  await page.addInitScript(instrument);
  await page.goto(address);
  await page.waitForSelector("[data-at-rest]");
  const [originMs, fieldMs] = await page.evaluate(() => [performance.timeOrigin, paints[0]]);
  const paths = new Set(
    requests.filter(({ atMs }) => atMs < originMs + fieldMs).map(({ path }) => (path === "/" ? "/index.html" : path)),
  );
  return [fieldMs, [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(SITE + path)).length, 0) / 1000];
}

/** With the button really held, moves the pointer on every animation frame, then times the refinement. */
async function dragOnce(page, name) {
  const { x, y } = await page.getByRole("button", { name: new RegExp(`^${name}:`) }).boundingBox();
  await page.mouse.move(x + 12, y + 12);
  await page.mouse.down();
  const figures = await page.evaluate(
    async ([clientX, clientY, durationMs]) => {
      const frame = () => new Promise(requestAnimationFrame);
      const start = performance.now();
      for (let n = 0; performance.now() < start + durationMs; n++, await frame()) {
        const at = { clientX: clientX + 14 * Math.sin(n / 4), clientY: clientY - 14 + 14 * Math.cos(n / 4) };
        window.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1 }));
      }
      const released = performance.now();
      window.dispatchEvent(new PointerEvent("pointerup", { pointerId: 1 }));
      do await frame();
      while (document.querySelector('.run-state[data-state="working"]') && performance.now() < released + 5000);
      if (!document.querySelector('.run-state[data-state="current"]'))
        throw new Error(document.querySelector(".stage").textContent);
      const during = (atMs) => atMs >= start && atMs < released;
      const longestMs = Math.max(0, ...longTasks.filter((task) => during(task.startTime)).map((task) => task.duration));
      return [(1000 * paints.filter(during).length) / (released - start), longestMs, performance.now() - released];
    },
    [x + 12, y + 12, DRAG_MS],
  );
  await page.mouse.up();
  return figures;
}

async function openAtRest(page, scenario, address) {
  await page.goto(toLink(scenario, address));
  await page.getByRole("button", { name: "Dismiss" }).click();
  await page.waitForSelector("[data-at-rest]");
}

/** What the first drag keeps busy. Tracing slows it a little. */
async function firstDragTraced(page, address) {
  await page.addInitScript(instrument);
  await openAtRest(page, introductoryExamples[0].scenario, address);
  const { times, value, elapsedMs } = await threadTimesOf(page, () => dragOnce(page, "Profile point 2"));
  return [
    ["Fields/s", ...THREAD_HEADINGS.map((name) => `${name} %`)],
    [value[0].toFixed(0), ...times.map((ms) => ((100 * ms) / elapsedMs).toFixed(0))],
  ];
}

async function memoryOverEdits(page, address) {
  await page.goto(toLink(introductoryExamples.find(({ id }) => id === "pekeris").scenario, address));
  const session = await page.context().newCDPSession(page);
  const source = page.getByRole("button", { name: /^Source:/ });
  const measure = async (edits) => {
    for (let i = 0; i < edits; i++) {
      await source.press(i % 20 < 10 ? "ArrowDown" : "ArrowUp");
      await page.waitForSelector('.run-state[data-state="current"]');
    }
    await page.waitForSelector("[data-at-rest]");
    await session.send("HeapProfiler.collectGarbage");
    return [(await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20, await rendererMb(page, "VmRSS")].map(
      (mb) => mb.toFixed(0),
    );
  };
  return [
    ["After", "Page's heap MB", "Process MB"],
    ["200 edits", ...(await measure(200))],
    [`${EDITS} more`, ...(await measure(EDITS))],
  ];
}

export default async function productionPage() {
  const loads = [await visit(firstLoad), await visit(firstLoad), await visit(firstLoad)];
  const medians = [0, 1].map((n) =>
    quantile(
      loads.map((load) => load[n]),
      0.5,
    ).toFixed(0),
  );
  printTable("Cold load, median of 3", [["First field ms", "Gzipped kB before it"], medians]);

  const rows = [
    [
      "Example",
      "Profile: fields/s",
      "longest task ms",
      "refined ms",
      "Seafloor: fields/s",
      "longest task ms",
      "refined ms",
    ],
  ];
  await visit(async (page, address) => {
    await page.addInitScript(instrument);
    for (const { id, scenario } of introductoryExamples) {
      const row = [id];
      for (const name of ["Profile point 2", "Seafloor point 2"]) {
        await openAtRest(page, scenario, address);
        const [rate, longestMs, refinedMs] = await dragOnce(page, name);
        row.push(rate.toFixed(0), longestMs ? longestMs.toFixed(0) : "<50", refinedMs.toFixed(0));
      }
      rows.push(row);
    }
  });
  printTable("Dragging", rows);
  printTable("The first drag again, traced: each kind of thread's share of one core", await visit(firstDragTraced));
  printTable("Memory over edits", await visit(memoryOverEdits));
}
