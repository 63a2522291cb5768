// Dragging the end of a 300 km deep-water track on the map, at 50 Hz.
import { atlasScenario, toLink } from "../../dist/src/index.js";
import { instrument } from "./page.mjs";
import { visit } from "./site.mjs";
import { printTable } from "./table.mjs";

const DRAG_MS = 3000;

async function dragEnd(page, address) {
  const ocean = await atlasScenario(8, "30,-64;27.3,-64");
  await page.addInitScript(instrument);
  await page.goto(toLink({ ...ocean, source: { ...ocean.source, frequencyHz: 50 }, view: { tab: "map" } }, address));
  await page.waitForSelector("[data-at-rest]");
  const end = page.getByRole("button", { name: /^End of the track:/ });
  await end.hover();
  const { x, y } = await end.boundingBox();
  await page.mouse.down();
  const rate = await end.evaluate(
    async (handle, [clientX, clientY, durationMs]) => {
      const start = performance.now();
      for (let n = 0; performance.now() < start + durationMs; n++, await new Promise(requestAnimationFrame)) {
        const at = { clientX: clientX + 30 * Math.sin(n / 8), clientY };
        handle.dispatchEvent(new PointerEvent("pointermove", { ...at, pointerId: 1, bubbles: true }));
      }
      return (1000 * paints.filter((atMs) => atMs >= start).length) / (performance.now() - start);
    },
    [x + 12, y + 12, DRAG_MS],
  );
  await page.mouse.up();
  return rate;
}

export default async function dragTrack() {
  const rates = [await visit(dragEnd), await visit(dragEnd), await visit(dragEnd)];
  printTable("Dragging a track, in three fresh browsers", [["Fields/s"], ...rates.map((rate) => [rate.toFixed(1)])]);
}
