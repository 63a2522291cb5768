// Takes the built page through its core flow in Firefox and WebKit, and holds each loss on show against the library's.
// Usage: xvfb-run -a -s "-screen 0 1440x900x24" node scripts/try-browsers.mjs FOLDER_FOR_SCREENSHOTS [firefox] [webkit]
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serveFolder } from "../dist/src/cli/serve.js";
import { fromLink, run } from "../dist/src/index.js";
import { gridOf } from "../dist/src/ocean/receivers.js";
import { eventually, withFirefox, withWebKit } from "./webdriver.mjs";

const BROWSERS = { firefox: withFirefox, webkit: withWebKit };
const ENTER = "\uE007";
const CAST = "Depth (m),Sound speed (m/s)\n0,1530\n900,1490\n5000,1545\n";
/** The readout is rounded to 0.1 dB. */
const TOLERANCE_DB = 0.06;

/** Runs in the page: the middle of the first element that matches and starts with the words, once nothing covers it. */
function middleOf(selector, words) {
  const element = [...document.querySelectorAll(selector)].find((it) => it.textContent.startsWith(words));
  const { x, y, width, height } = element.getBoundingClientRect();
  const middle = [Math.round(x + width / 2), Math.round(y + height / 2)];
  return element.contains(document.elementFromPoint(...middle)) && middle;
}

/** Runs in the page: keeps its errors, and what it saves. */
function watch() {
  Object.assign(window, { faults: [], saved: [] });
  addEventListener("error", ({ message }) => faults.push(message));
  addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    blob.text().then((text) => saved.push(text));
    return createObjectURL(blob);
  };
  HTMLAnchorElement.prototype.click = () => {};
}

/** Runs in the page. */
function chooseFile(name, text) {
  const picker = document.querySelector('.header input[type="file"]');
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], name));
  picker.files = transfer.files;
  picker.dispatchEvent(new Event("change", { bubbles: true }));
}

/** What a user does, with the browser's own pointer and keys. */
function userOf(browser) {
  const evaluate = (work, ...values) => browser.execute(`return (${work})(...arguments)`, values);
  const until = (work, ...values) => eventually(() => evaluate(work, ...values), `${work} ${values}`);
  const pointer = (...actions) => browser.perform([{ type: "pointer", id: "mouse", actions }]);
  const press = async (selector, words = "", [dx, dy] = [0, 0]) => {
    const [x, y] = await until(middleOf, selector, words);
    const moves = dx || dy ? [0.5, 1].map((share) => ({ x: x + share * dx, y: y + share * dy, duration: 150 })) : [];
    await pointer(
      { type: "pointerMove", x, y },
      { type: "pointerDown", button: 0 },
      ...moves.map((move) => ({ type: "pointerMove", ...move })),
      { type: "pointerUp", button: 0 },
    );
  };
  const enter = async (selector, text) => {
    await press(selector);
    await evaluate(() => document.activeElement.select());
    const actions = [...text, ENTER].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    await browser.perform([{ type: "key", id: "keys", actions }]);
  };
  return { evaluate, until, press, enter };
}

/** At the first probe, on the page's own grid, since a solver's steps follow the receivers. */
async function libraryLossDb(scenario) {
  const [probe] = scenario.receivers.probes;
  const { rangesM, depthsM } = gridOf(scenario);
  const indexOf = (values, wanted) => values.findIndex((value) => Math.abs(value - wanted) < 1e-6);
  const including = (values, value) => (indexOf(values, value) < 0 ? Float64Array.of(...values, value).sort() : values);
  const grid = { rangesM: including(rangesM, probe.rangeM), depthsM: including(depthsM, probe.depthM) };
  const { lossDb } = (await run(scenario, { grid })).field;
  return lossDb[indexOf(grid.rangesM, probe.rangeM) * grid.depthsM.length + indexOf(grid.depthsM, probe.depthM)];
}

async function coreFlow(browser, address, picture) {
  const { evaluate, until, press, enter } = userOf(browser);
  const visit = async (url) => {
    await browser.visit("about:blank");
    await browser.visit(url);
    await evaluate(watch);
  };
  /** Checks the step, and gives the link to it. */
  const check = async (step, holds) => {
    await press('[role="tab"]', "Loss");
    await until(
      () => document.querySelector("[data-at-rest]") && /^At the/.test(document.querySelector(".readout").textContent),
    );
    const shownDb = Number.parseFloat(await evaluate(() => document.querySelector(".readout output").textContent));
    await picture(step);
    await press('[aria-label="Share"]');
    const link = await until(() => document.querySelector('[role="dialog"] input').value);
    await press('[role="dialog"] [aria-label="Close"]');
    const scenario = fromLink(link);
    assert(holds(scenario), `The ocean does not show the step "${step}"`);
    const lossDb = await libraryLossDb(scenario);
    console.log(`  ${step}: ${shownDb} dB on the page, ${lossDb.toFixed(2)} dB in the library`);
    assert(Math.abs(shownDb - lossDb) <= TOLERANCE_DB, link);
    assert.deepEqual(await evaluate(() => faults), []);
    return link;
  };

  await visit(address);
  const first = fromLink(await check("first field", ({ source }) => source.frequencyHz === 50));
  const speedOf = ({ water }) => water.profiles[0].points[5].speedMps;
  await press('[aria-label^="Profile point 6"]', "", [20, 4]);
  await check("drag", (scenario) => speedOf(scenario) > speedOf(first) + 5);
  await enter(".settings input", "30");
  await check("frequency", ({ source }) => source.frequencyHz === 30);
  await press('[aria-label^="Method: "]');
  await until(() => /second|about/.test(document.querySelector(".solver-menu section").textContent));
  await picture("solver menu");
  await press(".solver-option", "Wavenumber integration");
  await check("solver", ({ solver }) => solver.id === "wavenumber");
  await press('[aria-label^="Method: "]');
  await press(".solver-option", "Automatic");

  await evaluate(chooseFile, "cast.csv", CAST);
  await until(middleOf, ".report-card button", "Done");
  await picture("import's report");
  await press(".report-card button", "Done");
  await check("import", ({ water }) => water.profiles[0].points[1].speedMps === 1490);

  await press('[aria-label="Dark theme"]');
  await press('[role="tab"]', "World map");
  await enter(".world input", "32N 64W");
  await until(
    () => document.querySelector("h1").textContent.startsWith("32°N") && document.querySelector("[data-at-rest]"),
  );
  await press('[aria-label^="End of the track"]', "", [-30, 40]);
  await until(
    () =>
      !/to 32(\.0\d*)?°N/.test(document.querySelector("h1").textContent) && document.querySelector("[data-at-rest]"),
  );
  await picture("map");
  const isDrawn = ({ place }) => place.track[1].latDeg < 31.9;
  const link = await check("track", isDrawn);

  await visit(link);
  await press('[aria-label="Dismiss"]');
  await check("link", isDrawn);
  await press('[aria-label="Report"]');
  const report = await until(() => saved.find((text) => text.includes("#ocean=1.")));
  assert(report.match(/<img[^>]*src="data:image/g).length >= 4, "The report lacks its figures");
  await visit(`${address}manual.html`);
  await evaluate((html) => {
    document.documentElement.innerHTML = html;
  }, report);
  await until(() => [...document.images].every((image) => image.naturalWidth > 0));
  await picture("report");
}

const [folder, ...wanted] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
const site = await serveFolder("dist/site", 0);
for (const name of wanted.length ? wanted : Object.keys(BROWSERS)) {
  await BROWSERS[name](async (browser) => {
    console.log(name, browser.version);
    const picture = async (step) =>
      writeFileSync(join(folder, `${name} ${step}.png`), Buffer.from(await browser.screenshot(), "base64"));
    await browser.resize(1366, 740);
    await coreFlow(browser, site.address, picture).catch(async (error) => {
      console.error(error);
      process.exitCode = 1;
      await picture("failure");
    });
  });
}
site.close();
