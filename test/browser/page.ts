import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { exampleScenario, fromLink, toLink } from "../../dist/src/index.js";

export { expect };

/** Every test fails on an uncaught error, a console error or a request to another host. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL) && faults.push(request.url()),
    );
    await use(page);
    expect(faults.filter((fault) => !fault.includes("planted"))).toEqual([]);
  },
});

/** Waits until the heatmap shows the current scenario at full accuracy. */
export const settled = (page) => page.waitForSelector(".field-view[data-at-rest]");

export async function open(page, scenario) {
  await page.goto(toLink(typeof scenario === "string" ? exampleScenario(scenario) : scenario, "./"));
  await page.getByRole("button", { name: "Dismiss" }).click();
}

/** The heatmap's own numbers, laid out as a Field's. */
export async function shownLoss(page) {
  await settled(page);
  const json = await page.evaluate(() => {
    const [{ z }] = document.querySelector(".field-view .js-plotly-plot").data;
    return JSON.stringify(z[0].flatMap((_, column) => z.map((row) => row[column])));
  });
  return JSON.parse(json);
}

export async function sharedLink(page) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const link = await page.getByRole("textbox", { name: /link/i }).inputValue();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  return link;
}

/** In a `crowded` plot, handles may overlap: WCAG 2.5.8 excepts targets whose place is their meaning. */
export async function axeViolations(page, { crowded = false, within = "html" } = {}) {
  await page.evaluate(() => Promise.allSettled(document.getAnimations().map((animation) => animation.finished)));
  const { violations } = await new AxeBuilder({ page })
    .include(within)
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
    .analyze();
  const excepted = (id, { html }) => crowded && id === "target-size" && html.includes('class="handle ');
  return violations.flatMap(({ id, nodes }) =>
    nodes.filter((node) => !excepted(id, node)).map(({ target }) => `${id}: ${target}`),
  );
}

export const sharedScenario = async (page) => fromLink(await sharedLink(page));

export const handle = (page, name) => page.getByRole("button", { name: new RegExp(`^${name}:`) });

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function drag(page, locator, dx, dy, { release = true } = {}) {
  const [x, y] = await centreOf(locator);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 6 });
  if (release) await page.mouse.up();
}

export async function type(page, label, text) {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(text);
  await field.press("Enter");
}

export const section = (page, name) =>
  page.getByRole("complementary").getByRole("button", { name, exact: true }).click();

export async function dropFiles(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await expect(async () => {
    await page.dispatchEvent("body", "dragover", { dataTransfer });
    await expect(page.locator(".drop-target")).toBeVisible({ timeout: 200 });
  }).toPass();
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export const pasteInto = (locator, text) =>
  locator.evaluate((element, cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", cells);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return Buffer.concat(await (await download.createReadStream()).toArray());
}

/** The numbers in the CSV of the first chart below the field whose save button has this name. */
export async function chartTable(page, name) {
  await page.getByRole("tabpanel").getByRole("button", { name }).first().click();
  const bytes = await downloaded(page, () => page.getByRole("menuitem", { name: /CSV/ }).click());
  return bytes
    .toString()
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
}

/** Opens a view or a study. */
export const view = (page, name) => page.getByRole("tab", { name, exact: true }).click();

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Opens an example as a visitor does. */
export async function pickExample(page, title) {
  await press(page, "Examples");
  await page.getByRole("dialog").getByText(title, { exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
}

/** The heatmap as a Field, with its own axes. */
export async function shownField(page) {
  const lossDb = await shownLoss(page);
  const { x0, dx, y0, dy, rows, perM } = await page.evaluate(() => {
    const { data, layout } = document.querySelector(".field-view .js-plotly-plot");
    const [{ x0, dx, y0, dy, z }] = data;
    return { x0, dx, y0, dy, rows: z.length, perM: layout.xaxis.title.text.includes("km") ? 1e-3 : 1 };
  });
  return {
    rangesM: Float64Array.from({ length: lossDb.length / rows }, (_, i) => (x0 + i * dx) / perM),
    depthsM: Float64Array.from({ length: rows }, (_, j) => y0 + j * dy),
    lossDb,
  };
}
