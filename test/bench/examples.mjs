// How long the page takes to answer each example at standard accuracy, with the solver not yet loaded.
import { examples } from "../../dist/src/examples/index.js";
import { toLink } from "../../dist/src/index.js";
import { visit } from "./site.mjs";
import { printTable } from "./table.mjs";

export default async function openExamples() {
  const rows = [["Example", "Solver", "First shown ms", "Finished ms"]];
  await visit(async (page, address) => {
    await page.goto(address);
    for (const { id, scenario } of [...examples.slice(1), examples[0]]) {
      await page.waitForSelector('.run-state[data-state="current"]');
      await page.waitForTimeout(600);
      const [shownMs, elapsedMs] = await page.evaluate(
        async (link) => {
          const start = performance.now();
          // The link is read some time after it is set, and until then the last result is still current.
          const opened = new Promise((resolve) => {
            const observer = new MutationObserver(() => resolve(observer.disconnect()));
            observer.observe(document.querySelector(".run-state"), { attributeFilter: ["data-state"] });
          });
          location.href = link;
          await opened;
          const painted = (canvas) =>
            canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
          const showing = () =>
            document.querySelector(".field-paint[data-fieldless]")
              ? document.querySelector(".charts:not([data-stale]) .trace")
              : [
                  ...document.querySelectorAll(".field-paint > canvas, .field-paint .layer:not([data-stale]) canvas"),
                ].some(painted);
          let shown;
          do {
            await new Promise(requestAnimationFrame);
            if (!shown && showing()) shown = performance.now() - start;
          } while (document.querySelector('.run-state[data-state="working"]'));
          const finished = performance.now() - start;
          return [shown ?? finished, document.querySelector('.run-state[data-state="current"]') ? finished : NaN];
        },
        toLink(scenario, address),
      );
      if (Number.isNaN(elapsedMs)) throw new Error(`The example ${id} did not run unasked`);
      rows.push([id, scenario.solver.id, shownMs.toFixed(0), elapsedMs.toFixed(0)]);
    }
  });
  printTable("From opening an example to its first picture and its finished result", rows);
}
