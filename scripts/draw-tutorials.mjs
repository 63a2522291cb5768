// Follows the tutorials in the built site, and saves their pictures. Run it after `npm run build`.
import { readFileSync } from "node:fs";
import { inSite } from "./site.mjs";

await inSite({ width: 1366, height: 650 }, async (page, address) => {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const view = (name) => page.getByRole("tab", { name, exact: true }).click();
  async function type(name, text) {
    await page.getByRole("textbox", { name, exact: true }).fill(text);
    await page.keyboard.press("Enter");
  }
  async function draw(name) {
    await page.waitForSelector(".field-view[data-at-rest]");
    await page.waitForTimeout(1500);
    await page.screenshot({ path: `docs/tutorials/${name}.jpg`, quality: 75 });
  }

  await page.goto(address);
  await draw("first-field");

  const tables = [...readFileSync("docs/tutorials/own-data.md", "utf8").matchAll(/```csv\n([^`]*)```/g)];
  for (const [i, name] of ["cast.csv", "seafloor.csv"].entries()) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open")]);
    await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(tables[i][1]) });
    await press("Done");
  }
  await type("Frequency", "500");
  await draw("own-data");

  await view("World map");
  await page.getByRole("slider", { name: "Month" }).fill("2");
  await type("From", "54.5N 2E");
  await page.getByRole("heading", { name: /February/ }).waitFor();
  await view("Noise footprint");
  await press("Keep to compare");
  await type("Speed", "10");
  await draw("ship-noise");
});
