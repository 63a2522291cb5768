import { readFileSync } from "node:fs";
import { expect, sharedScenario, test, view } from "./page.ts";

const frozen = (name) => JSON.parse(readFileSync(`test/promises/${name}`, "utf8"));

test("work stored by version 1 opens whole", async ({ page }) => {
  const [scenario, lesson] = [frozen("scenario-1.json"), frozen("lesson-1.json")];
  await page.addInitScript(
    (contents) => {
      for (const [i, content] of contents.entries()) {
        localStorage.setItem(
          `sonocline.work.${i}-1`,
          JSON.stringify({ savedAtMs: 1_797_000_000_000 + i, edited: true, content }),
        );
      }
    },
    [scenario, lesson],
  );
  await page.goto("./");
  expect(await sharedScenario(page)).toMatchObject(scenario);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("tab", { name: "Your work" }).click();
  await page.getByRole("button", { name: new RegExp(`^${lesson.title}`) }).click();
  await expect(page.getByLabel("Step title")).toHaveValue(lesson.steps[0].title);
});

test("a link keeps the picked arrival and the solvers that are compared", { tag: "@slow" }, async ({ page }) => {
  await page.goto(`./#${readFileSync("test/promises/scenario-1-picks.link", "utf8").split("#")[1].trim()}`);
  const panel = page.getByRole("tabpanel");
  await expect(panel.getByRole("radio").nth(2)).toBeChecked();
  await view(page, "Compare solvers");
  await expect(panel.locator("li:has(:checked) b")).toHaveText(["Parabolic equation", "Rays and beams"]);
});

test("answers kept under sonocline.answers are found again", { tag: "@slow" }, async ({ page }) => {
  await page.addInitScript(
    (kept) => localStorage.setItem("sonocline.answers", JSON.stringify(kept)),
    frozen("answers-1.json"),
  );
  await page.goto(`./#${readFileSync("test/promises/lesson-2.link", "utf8").split("#")[1].trim()}`);
  await expect(page.getByRole("button", { name: /^Step \d.*done$/ })).toHaveCount(4);
  await page.getByRole("button", { name: /^Step 3/ }).click();
  await expect(page.getByRole("textbox", { name: "Why?" })).toHaveValue("The echo is inverted.\nSo they cancel.");
});
