import { exampleScenario } from "../../dist/src/index.js";
import { axeViolations, dropFiles, expect, open, test } from "./page.ts";

test("the manual can be searched, and its links and pictures lead somewhere", async ({ page }) => {
  await page.goto("./manual.html");
  await page.getByRole("link", { name: "A first field" }).click();
  await expect.poll(() => page.getByRole("img").evaluate((image) => image.naturalWidth)).toBe(1366);
  await page.getByRole("link", { name: "how far to trust it" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Can I trust this field?");
  await page.getByRole("searchbox").fill("hearing edition");
  await page.getByRole("link", { name: "How far does it carry?: Hearing" }).click();
  await expect(page.getByRole("heading", { name: "Hearing" })).toBeInViewport();
  expect(await axeViolations(page)).toEqual([]);
});

test("a finding and an import's note lead to their sections, where formulae are set", { tag: "@slow" }, async ({
  page,
  context,
}) => {
  const follow = async (within) => {
    const [manual] = await Promise.all([
      context.waitForEvent("page"),
      within
        .getByRole("link", { name: /in the manual/ })
        .first()
        .click(),
    ]);
    return manual;
  };
  const wedge = exampleScenario("asa-wedge");
  await open(page, { ...wedge, solver: { ...wedge.solver, id: "modes" } });
  const limits = await follow(page.getByRole("list", { name: "Findings" }));
  await expect(limits.getByRole("heading", { level: 1 })).toContainText("Normal modes");
  await expect(limits.getByRole("heading", { name: "Limits" })).toBeInViewport();
  await expect(limits.locator(".katex-display")).toHaveCount(1);
  expect(await axeViolations(limits)).toEqual([]);
  await dropFiles(page, { "cast.csv": "Depth (m),Temperature (C)\n0,18\n15,17.8\n30,10\n" });
  const casts = await follow(
    page
      .getByRole("region", { name: "Import report" })
      .getByRole("listitem")
      .filter({ hasText: /salinity/i }),
  );
  await expect(casts.getByRole("heading", { name: "From a cast to a profile" })).toBeInViewport();
});
