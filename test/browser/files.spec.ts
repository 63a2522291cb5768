import { atlasScenario, openFiles, run } from "../../dist/src/index.js";
import { geotiff, netcdf, workbook } from "../formats/writers.ts";
import { lossDifference } from "../support/compare.ts";
import {
  centreOf,
  downloaded,
  drag,
  dropFiles,
  expect,
  handle,
  open,
  press,
  settled,
  sharedScenario,
  shownLoss,
  test,
  type,
} from "./page.ts";

const RAM = {
  "ram.in":
    "Slope\n50 40 30\n4000 20 1\n600 1 2 200\n1500 6 1 0\n0 200\n4000 120\n-1 -1\n0 1500\n-1 -1\n0 1700\n-1 -1\n0 1.5\n-1 -1\n0 0.5\n450 0.5\n600 10\n-1 -1\n",
};
const KRAKEN = {
  "guide.env":
    "'Guide'\n80\n1\n'CVW'\n0 0 100\n0 1500 /\n100 1490 /\n'A' 0\n100 1700 0 1.5 0.5 /\n1400 1700\n10\n1\n30 /\n51\n0 100 /\n",
  "guide.flp": "/\n'RA'\n999\n1\n0 /\n100\n0.05 5 /\n1\n30 /\n51\n0 100 /\n51\n0 0 /\n",
};
const report = (page) => page.getByRole("region", { name: "Import report" });

for (const files of [RAM, KRAKEN]) {
  test(`dropping ${Object.keys(files).join(" with ")} shows the library's field and a report`, async ({ page }) => {
    await open(page, "pekeris");
    await dropFiles(page, files);
    await expect(report(page)).toBeVisible();
    const { scenario } = await openFiles(
      Object.entries(files).map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    );
    expect(lossDifference(await shownLoss(page), (await run(scenario)).field.lossDb).p90).toBeLessThan(0.01);
  });
}

test("a broken file is named with its line, and changes nothing", async ({ page }) => {
  await open(page, "pekeris");
  await dropFiles(page, { "guide.env": KRAKEN["guide.env"].replace("1490", "fast") });
  await expect(page.getByRole("alert")).toContainText(/guide\.env, line 7/);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Pekeris waveguide");
});

test("a cast is thinned and drawn over its samples, and its equation can be changed", async ({ page }) => {
  await open(page, "pekeris");
  const rows = Array.from({ length: 400 }, (_, i) => `${i / 4},${(15 - 5 * Math.tanh((i - 120) / 30)).toFixed(3)},35`);
  await dropFiles(page, { "cast.csv": ["Depth (m),Temperature (C),Salinity (psu)", ...rows].join("\n") });
  await report(page)
    .getByLabel(/equation|sound speed/i)
    .selectOption("mackenzie");
  await expect(report(page)).toContainText("Mackenzie");
  expect((await page.locator(".profile-samples").getAttribute("d")).split("M").length).toBeGreaterThan(390);
  // Mackenzie's equation at 20 °C, 35 psu and the surface gives 1521.46 m/s.
  await expect(handle(page, "Profile point 1")).toHaveAccessibleName(/1521\.4\d* m\/s/);
  await report(page).getByRole("button", { name: "Undo the import" }).click();
  await expect(handle(page, "Profile point 1")).toHaveAccessibleName(/1500 m\/s/);
});

test("an ambiguous table is previewed, and the answer applied", async ({ page }) => {
  await open(page, "pekeris");
  await dropFiles(page, { "floor.csv": "range,depth\n0,100\n4,80\n10,60\n" });
  await expect(page.getByRole("table", { name: "The first rows" })).toContainText("80");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^k(m|ilomet)/i })
    .click();
  await expect(handle(page, "Seafloor point 2")).toHaveAccessibleName(/4 km, 80 m deep/);
});

test("any table's columns can be chosen, with a plot that follows", async ({ page }) => {
  await open(page, "pekeris");
  await dropFiles(page, { "cast.csv": "Depth,Speed,Remark\n0,1520,calm\n100,1500,\n200,1490,\n" });
  await report(page).getByRole("button", { name: "Choose the columns…" }).click();
  const dialog = page.getByRole("dialog");
  const plottedDepth = () => dialog.locator(".js-plotly-plot").evaluate((plot) => plot.data[0].y.at(-1));
  await expect.poll(plottedDepth).toBe(200);
  await dialog.getByLabel("Unit of Depth").selectOption("ft");
  await expect.poll(plottedDepth).toBe(60.96);
  await dialog.getByLabel("Role of Speed").selectOption("-");
  await expect(dialog.getByRole("button", { name: "Use these columns" })).toBeDisabled();
  await dialog.getByLabel("Role of Speed").selectOption("speed");
  await dialog.getByRole("button", { name: "Use these columns" }).click();
  await expect(handle(page, "Profile point 3")).toHaveAccessibleName(/60\.96 m/);
});

test("a workbook with no headings opens the chooser, and a GeoTIFF in UTM the world map", async ({ page }) => {
  await open(page, "pekeris");
  await dropFiles(page, {
    "cast.xlsx": workbook({
      Cast: [
        [0, 12],
        [50, 9],
      ],
    }),
  });
  await page.getByLabel("Role of column 1").selectOption("depth");
  await page.getByLabel("Role of column 2").selectOption("temperature");
  await page.getByRole("button", { name: "Use these columns" }).click();
  await expect(report(page)).toContainText("from 0 m to 50 m");
  await dropFiles(page, {
    "map.tif": geotiff(
      [
        [-80, -80],
        [-90, -90],
      ],
      [5e5, 4e6],
      900,
      { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: 32_618 },
    ),
  });
  // Zone 18 is centred on 75°W. The cast stays, over a floor that runs from the southern row to the northern.
  await expect(handle(page, "Start of the track")).toHaveAccessibleName(/36\.13\d°N 74\.9\d+°W/);
  const { bathymetry, water } = await sharedScenario(page);
  expect([bathymetry.points[0].depthM, bathymetry.points.at(-1).depthM]).toEqual([90, 80]);
  expect(water.profiles[0].points.map((it) => it.depthM)).toEqual([0, 50]);
});

/** 21 cells square, and 10 m deeper with each to the east. */
function slope(west, south, cell) {
  const row = Array.from({ length: 21 }, (_, column) => -100 - 10 * column).join(" ");
  return `ncols 21\nnrows 21\nxllcenter ${west}\nyllcenter ${south}\ncellsize ${cell}\n${`${row}\n`.repeat(21)}`;
}

test("a grid, a model's box and a cast lie on the world map, and take the atlas's place where they have data", async ({
  page,
}) => {
  await open(page, "pekeris");
  await dropFiles(page, { "survey.asc": slope(-64, 31, 0.01) });
  await press(page, "Done");
  await expect(page.locator(".globe .own-seafloor")).toBeVisible();
  await type(page, "From", "31.1,-63.95; 31.1,-63.85");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("31.1°N 63.95°W");
  // A tenth of a degree at 31.1°N, over which the floor falls from 150 to 250 m.
  const { points } = (await sharedScenario(page)).bathymetry;
  expect([points[0].depthM, points.at(-1).depthM]).toEqual([150, 250]);
  expect(points.at(-1).rangeM).toBeCloseTo(9540, -1);
  await drag(page, handle(page, "End of the track"), 160, 0);
  await expect.poll(async () => (await sharedScenario(page)).bathymetry.points.at(-1).depthM).toBeGreaterThan(4000);

  const box = netcdf(
    { depth: 2, lat: 2, lon: 2 },
    {
      depth: ["depth", [0, 300]],
      lat: ["lat", [31, 31.2]],
      lon: ["lon", [-64, -63.9]],
      sound_speed: ["depth lat lon", (k, _, j) => 1530 - 10 * k + 4 * j],
    },
  );
  await dropFiles(page, { "model.nc": box });
  await expect(report(page)).toContainText("The track stays where it was");
  await press(page, "Done");
  await drag(page, handle(page, "End of the track"), 0, 10);
  await settled(page);
  const mixed = await sharedScenario(page);
  const atlas = await atlasScenario(mixed.place.month, mixed.place.track);
  const topOf = ({ water }, i) => water.profiles.at(i).points[0].speedMps;
  expect([topOf(mixed, 0), topOf(mixed, -1), mixed.bathymetry.points[0].depthM]).toEqual([1532, topOf(atlas, -1), 150]);
  expect(Object.values(mixed.place.sources).map((it) => it.name)).toEqual(["survey.asc", "model.nc"]);

  await dropFiles(page, { "cast.csv": "lat,lon,depth,speed\n35,-60,0,1511\n35,-60,90,1509\n" });
  await press(page, "Done");
  await press(page, "Use the map's");
  await type(page, "From", "35,-60; 35,-59.5");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("35°N 60°W");
  const { water, place } = await sharedScenario(page);
  expect([water.profiles[0].points[1].speedMps, place.sources]).toEqual([
    1509,
    { water: { name: "cast.csv", share: 0.5 } },
  ]);
  await press(page, "Remove the water from the map");
  await expect(page.locator(".globe .own-water")).toHaveCount(0);
});

test("a grid with no place has a map of its own", async ({ page }) => {
  await open(page, "pekeris");
  await dropFiles(page, { "map.asc": slope(0, 0, 500) });
  await page.locator(".map .heatmaplayer image").waitFor();
  await page.locator(".map-surface").hover();
  const [x, y] = await centreOf(page.locator(".map-surface"));
  const { width } = await page.locator(".map-surface").boundingBox();
  await page.mouse.move(x - width / 4, y + 40);
  await page.mouse.down();
  await page.mouse.move(x + width / 4, y + 40, { steps: 3 });
  await page.mouse.up();
  await page.getByRole("button", { name: "Use this transect" }).click();
  await expect(report(page)).toBeVisible();
  // The middle half of the map: 5 km, over which the floor falls from 150 to 250 m.
  const { points } = (await sharedScenario(page)).bathymetry;
  expect(points[0].depthM).toBeCloseTo(150, -0.5);
  expect(points.at(-1).depthM).toBeCloseTo(250, -0.5);
  expect(points.at(-1).rangeM).toBeCloseTo(5000, -2.5);
});

test("plots are saved as PNG, SVG and CSV, and an exported field comes back as a layer", async ({ page }) => {
  await open(page, "pekeris");
  await settled(page);
  const save = async (button, item) => {
    await expect(page.getByRole("menu")).toHaveCount(0); // the last one fades out
    await page.getByRole("button", { name: button }).click();
    return downloaded(page, () => page.getByRole("menuitem", { name: item }).click());
  };
  expect((await save("Save transmission loss", /PNG/)).subarray(1, 4).toString()).toBe("PNG");
  expect((await save("Save transmission loss", /SVG/)).toString()).toContain("Transmission loss (dB re 1 m)");
  expect((await save(/Save Loss against range/, /CSV/)).toString()).toMatch(/^range_m,depth_m,tl_db/);
  await dropFiles(page, { "theirs.csv": (await save("Export", /\.csv/)).toString() });
  await expect(page.getByRole("tabpanel")).toContainText("0.00 dB (median)");
});

test("BELLHOP's arrivals and rays are set beside ours", { tag: "@slow" }, async ({ page }) => {
  await open(page, "pekeris");
  await dropFiles(page, { "a.arr": "'2D'\n100\n1 30\n1 50\n1 1000\n1\n1\n1e-3 0 0.6668 0 1.1 1.1 0 0\n" });
  await press(page, "Done");
  await press(page, "Move it to 1 km, 50 m deep");
  await expect(page.getByRole("tabpanel")).toContainText("a.arr has 1 arrival here, shown as crosses.");
  await expect(page.getByRole("tabpanel").locator(".scatterlayer .trace")).toHaveCount(3);
  await dropFiles(page, { "a.ray": "'T'\n100\n1 1 1\n1 1\n0\n100\n'rz'\n1\n2 0 0\n0 30\n3000 82\n" });
  await press(page, "Done");
  await expect(page.getByText("In pink: a.ray.")).toBeVisible();
  await press(page, "Remove");
  await expect(page.getByText("In pink: a.ray.")).toHaveCount(0);
});

test("a doubt about the unit of depth is settled with one click", async ({ page }) => {
  await open(page, "pekeris");
  const rows = Array.from({ length: 16 }, (_, i) => `${i},${9000 + 1000 * i}`);
  await dropFiles(page, { "floor.csv": `range (km),depth\n${rows.join("\n")}` });
  await page.getByRole("button", { name: "They are feet" }).click();
  await expect(report(page)).toContainText("2743.2 m to 7315.2 m deep");
});
