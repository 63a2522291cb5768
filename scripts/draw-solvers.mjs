// Opens an example of each solver in the built site, and saves the picture that its page starts with.
//   npm run build && node scripts/draw-solvers.mjs [SOLVER...]
import { readFileSync } from "node:fs";
import { exampleScenario, toLink } from "../dist/src/index.js";
import { solvers } from "../dist/src/solvers/registry.js";
import { inSite } from "./site.mjs";

/** Where the field alone would not show what the solver is for: the view, and whether the picture is of that view. */
const VIEWS = {
  rays: { overlays: ["rays"] },
  "rays-3d": { tab: "plan", layout: "full" },
  "pe-3d": { tab: "volume", layout: "full" },
  "pe-potentials": { tab: "volume", layout: "full" },
  wavefronts: { tab: "wavefronts", layout: "below" },
  "wavefronts-spectral": { tab: "wavefronts", layout: "below" },
  "pulse-dg": { tab: "movie", layout: "below" },
  "pulse-nonlinear": { tab: "traces", layout: "full" },
  target: { tab: "curves", layout: "full" },
  "seafloor-scatter": { tab: "curves", layout: "full" },
};
const WINDOW = { width: 960, height: 530 };
/** How far through a film its picture is taken. */
const FILM_SHARE = 0.45;

const wanted = process.argv.length > 2 ? process.argv.slice(2) : solvers.map(({ id }) => id);

await inSite(WINDOW, async (page, address) => {
  for (const id of wanted) {
    const [, name] = /picture\s+is\s+the\s+example\s+`(.+?)`/.exec(readFileSync(`docs/solvers/${id}.md`, "utf8"));
    const scenario = exampleScenario(name);
    const view = { ...scenario.view, layout: "field", ...VIEWS[id] };
    await page.goto("about:blank");
    await page.setViewportSize({ ...WINDOW, ...(view.layout === "below" && { height: 680 }) });
    await page.goto(toLink({ ...scenario, solver: { ...scenario.solver, id }, view }, address));
    await page.getByRole("button", { name: "Dismiss" }).click();
    const consent = page.getByRole("button", { name: "Run it" });
    while (
      (await consent.count()) ||
      !(await page.locator('.run-state[data-state="current"]').count()) ||
      (await page.locator('[aria-busy="true"]').count())
    ) {
      if (await consent.count()) await consent.first().click();
      await page.waitForTimeout(300);
    }
    await page.waitForTimeout(1500);
    const film = page.locator(".player .mantine-Slider-root");
    if (await film.count()) await film.click({ position: { x: FILM_SHARE * (await film.boundingBox()).width, y: 5 } });
    await page.addStyleTag({
      content: ".toolbar :is(.mantine-ActionIcon-root, .mantine-Button-root), .field-view .link { display: none }",
    });
    await page.waitForTimeout(500);
    await page
      .locator(view.layout === "full" ? ".results" : ".ocean")
      .screenshot({ path: `docs/solvers/${id}.jpg`, quality: 60 });
    console.log(id);
  }
});
