// How long the page takes to answer each example at standard accuracy, with the solver not yet loaded.
import { examples } from "../../dist/src/examples/index.js";
import { toLink } from "../../dist/src/index.js";
import { withSite } from "./site.mjs";
import { printTable } from "./table.mjs";

export default () =>
  withSite("dist/site", async (visit) => {
    const rows = [["Example", "Solver", "ms"]];
    await visit(async (page, address) => {
      await page.goto(address);
      for (const { id, scenario } of [...examples.slice(1), examples[0]]) {
        await page.waitForSelector('.run-state[data-state="current"]');
        await page.waitForTimeout(600);
        const elapsedMs = await page.evaluate(
          async (link) => {
            const start = performance.now();
            const opened = new Promise((resolve) => window.addEventListener("hashchange", resolve, { once: true }));
            location.href = link;
            await opened;
            do await new Promise(requestAnimationFrame);
            while (document.querySelector('.run-state[data-state="working"]'));
            return document.querySelector('.run-state[data-state="current"]') ? performance.now() - start : NaN;
          },
          toLink(scenario, address),
        );
        if (Number.isNaN(elapsedMs)) throw new Error(`The example ${id} did not run unasked`);
        rows.push([id, scenario.solver.id, elapsedMs.toFixed(0)]);
      }
    });
    printTable("From opening an example to its finished result", rows);
  });
