import { atlasScenario, exampleScenario } from "../../dist/src/index.js";
import { clipped } from "./clipping.ts";
import { axeViolations, dropFiles, expect, handle, open, press, settled, test } from "./page.ts";

const LAPTOP = { width: 1366, height: 650 };
const PHONE = { width: 390, height: 844 };
const SLOW = { tag: "@slow" };

/** Plots are drawn again a moment after their size changes. */
async function wholeAtEverySize(page, message) {
  for (const size of [{ width: 1440, height: 900 }, LAPTOP, PHONE]) {
    await page.setViewportSize(size);
    await page.waitForFunction(() =>
      [...document.querySelectorAll(".plot")].every(
        (plot) => Math.abs(plot.querySelector("svg")?.clientWidth - plot.clientWidth) < 2,
      ),
    );
    await expect.poll(() => clipped(page), { message: `${message} at ${size.width} px`, timeout: 5000 }).toEqual([]);
  }
}

test("the check for clipped text finds each kind of fault", async ({ page }) => {
  await page.setContent(`
    <p style="width: 40px; overflow: hidden; white-space: nowrap">Too wide for it</p>
    <p style="width: 40px; height: 20px; overflow: hidden">Too tall for it</p>
    <p style="width: 40px; height: 20px; overflow: auto">It can be read</p>
    <input value="123456789" style="width: 20px">
    <div class="plot"><svg><text y="20">One</text><text y="22">Two</text></svg></div>
    <div style="width: 200vw; height: 1px"></div>`);
  expect(await clipped(page)).toEqual([
    "the page scrolls sideways",
    'cut off: "Too wide for it"',
    'cut off: "Too tall for it"',
    'too long for its field: "123456789"',
    '"Two" lies on "One"',
  ]);
});

test("a warning of three lines is read whole on a small laptop, and the way out of a slow run on a phone", async ({
  page,
}) => {
  await page.setViewportSize(LAPTOP);
  await open(page, "density-jump");
  await settled(page);
  await expect(page.getByRole("list", { name: "Findings" })).toContainText("errs in phase");
  expect(await clipped(page)).toEqual([]);

  await page.setViewportSize(PHONE);
  await open(page, { ...exampleScenario("munk"), source: { depthM: 1000, frequencyHz: 3500 } });
  await expect(page.getByRole("button", { name: /^Use Rays and beams/ })).toBeInViewport({ ratio: 1 });
  await page.getByRole("button", { name: "Run it" }).click({ trial: true }); // nothing lies over it
  expect(await clipped(page)).toEqual([]);
});

test("a shallow cast on a deep ocean has its whole report, a warning, and a sea to fit", async ({ page }) => {
  await page.setViewportSize({ ...LAPTOP, height: 540 }); // so that the report must scroll
  await page.goto("./");
  const rows = Array.from({ length: 80 }, (_, i) => `${1 + i / 2},${15 - 5 * Math.tanh((i - 40) / 10)},35`);
  await dropFiles(page, { "cast.csv": ["Depth (m),Temperature (C),Salinity (psu)", ...rows].join("\n") });
  const choose = page.getByRole("button", { name: "Choose the columns…" });
  expect((await choose.boundingBox()).height).toBeGreaterThanOrEqual(24);
  await press(page, "Done");
  const findings = page.getByRole("list", { name: "Findings" });
  await expect(findings).toContainText("ends at 40.5 m. From there to the seafloor at 5 km the water is a guess");
  await press(page, "Make the sea as deep as the profile");
  await expect(handle(page, "Seafloor point 1")).toHaveAccessibleName(/40.5 m deep/);
  await expect(findings).not.toContainText("a guess");
  await settled(page);
});

test("every view and study is whole at three sizes, and passes axe", SLOW, async ({ page }) => {
  test.setTimeout(400_000);
  const sweep = { parameters: [{ path: "source.frequencyHz", from: 30, to: 90, count: 4, logarithmic: true }] };
  const ocean = await atlasScenario(2, "54.5,2;54.5,2.03");
  const studies = { sweep, ensemble: { members: 4 }, bearings: { bearings: 3 }, footprint: { radials: 3 } };
  await open(page, {
    ...ocean,
    source: { depthM: 10, frequencyHz: 100 },
    selection: { minLaunchDeg: -8, maxLaunchDeg: 8 }, // which keeps the fronts short
    studies,
  });
  await settled(page);
  const tabs = await page.getByRole("tab").all();
  expect(tabs.length).toBeGreaterThan(18);
  for (const [i, tab] of tabs.entries()) {
    await page.emulateMedia({ colorScheme: i % 2 ? "dark" : "light" });
    await tab.click();
    await expect(page.getByRole("tabpanel")).toHaveText(/\w/, { timeout: 90_000 });
    await expect(page.locator('[aria-busy="true"]')).toHaveCount(0, { timeout: 90_000 });
    const name = await tab.textContent();
    await wholeAtEverySize(page, name);
    // The rest of the page is the same under every tab.
    expect(await axeViolations(page, { within: ".results", crowded: true }), name).toEqual([]);
  }
});

test("the settings, the menus and the dialogs are whole at three sizes", SLOW, async ({ page }) => {
  await open(page, "under-ice");
  await settled(page);
  const folded = page.getByRole("complementary").locator('button[aria-expanded="false"]');
  while (await folded.count()) await folded.first().click();
  await wholeAtEverySize(page, "Settings");
  for (const name of ["Method: Wavenumber integration", "Export", "Share", "Help", "Learn", "Examples"]) {
    await press(page, name);
    const opened = page.getByRole("dialog").or(page.getByRole("menu"));
    await expect(opened).toBeVisible();
    await wholeAtEverySize(page, name);
    await page.keyboard.press("Escape");
    await expect(opened).toHaveCount(0);
  }
});
