import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serveFolder } from "../../dist/src/cli/serve.js";
import { fromLink } from "../../dist/src/index.js";
import { course } from "../../dist/src/lessons/course.js";
import { axeViolations, downloaded, dropFiles, expect, handle, open, press, settled, test, type } from "./page.ts";

const lessonPanel = (page) => page.getByRole("region", { name: "Lesson", exact: true });

const inPanel = (page, name) => lessonPanel(page).getByRole("button", { name, exact: true });
const verdict = (page) => lessonPanel(page).locator(".verdict");

async function predict(page, choice) {
  await lessonPanel(page).getByRole("radio").nth(choice).check();
  await press(page, "That is my prediction");
  await press(page, "Do it for me");
  return lessonPanel(page).locator("[data-right] > b").textContent();
}

async function begin(page, number) {
  await press(page, "Learn");
  await page.getByRole("button", { name: new RegExp(`^${number}\\. `) }).click();
}

/** A hint's words up to its first mark-up. */
const opening = (hint) => hint.split(/[$*]/).find((part) => part.trim());

/** Each is first got wrong, or left undone, and then right. */
const TAKE = {
  async experiment(page, { choices }) {
    const right = choices.findIndex(({ hint }) => !hint);
    const wrong = (right + 1) % choices.length;
    expect(await predict(page, wrong)).toBe(`Not so: ${choices[right].label}.`);
    await expect(verdict(page)).toContainText(opening(choices[wrong].hint));
    await press(page, "Start again");
    expect(await predict(page, right)).toBe("As you predicted.");
  },
  async calculation(page, { question, slips: [slip], stated }) {
    await type(page, question, String(slip.value));
    await expect(verdict(page)).toContainText(opening(slip.hint));
    await expect(page.getByRole("tabpanel")).toBeHidden();
    await lessonPanel(page).getByRole("textbox").fill(String(stated.value));
    await inPanel(page, "Check").click();
    await expect(verdict(page)).toContainText("The solver agrees.");
    await expect(page.getByRole("tabpanel")).toBeVisible();
  },
  async essay(page) {
    await lessonPanel(page).getByRole("textbox").fill("Because of the waves.");
    await press(page, "That is my answer");
    await expect(verdict(page)).toContainText("Compare yours");
  },
  async goal(page) {
    await expect(verdict(page)).toContainText(/Aim for.*: [\d.]+/);
    await press(page, "Give me a hint");
    await press(page, "Show me");
    await expect(verdict(page)).toContainText("Goal met.");
  },
};

test("every lesson is taken to its end, and all its answers are handed in", { tag: "@slow" }, async ({ page }) => {
  test.setTimeout(600_000);
  await open(page, "arctic");
  await type(page, "Source depth", "222");
  await begin(page, 1);
  for (const [n, { title, steps }] of course.entries()) {
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    for (const [i, step] of steps.entries()) {
      await expect(lessonPanel(page).getByRole("heading")).toHaveText(step.title);
      const kind = Object.keys(TAKE).find((it) => step[it]);
      await test.step(step.title, () => TAKE[kind](page, step[kind]));
      await expect(lessonPanel(page).locator("[data-done]")).toHaveCount(i + 1);
      await expect(lessonPanel(page).locator(".katex-error")).toHaveCount(0);
      await inPanel(page, i < steps.length - 1 ? "Next" : n < course.length - 1 ? "Next lesson" : "Finish").click();
    }
  }
  await expect(handle(page, "Source")).toHaveAccessibleName(/222 m/);
  await press(page, "Learn");
  await press(page, "Hand in");
  await page.getByLabel("Your name").fill("A student");
  await press(page, "Get the file or link");
  await page.goto(await page.getByRole("textbox", { name: /^Link/ }).inputValue());
  await expect(page.getByRole("table", { name: "Answers" }).locator("tbody tr")).toHaveCount(
    course.flatMap(({ steps }) => steps).length,
  );
});

test("a veil lifts with the answer, which is kept, handed in and read in a teacher's table", async ({ page }, {
  outputDir,
}) => {
  await page.goto("./");
  await begin(page, 1);
  await expect(page.getByRole("tabpanel")).toBeHidden();
  await expect(handle(page, "Probe")).toBeDisabled();
  const savers = ["Export", "Report", "Save transmission loss"].map((name) =>
    page.getByRole("button", { name, exact: true }),
  );
  await settled(page);
  for (const saver of savers) await expect(saver).toBeDisabled();
  expect(await predict(page, 0)).toBe("Not so: It rises by 6 dB.");
  for (const saver of savers) await expect(saver).toBeEnabled();
  await expect(page.getByRole("tabpanel")).toBeVisible();
  await expect(handle(page, "Probe")).toBeEnabled();

  await page.reload();
  await begin(page, 1);
  await expect(lessonPanel(page).getByRole("heading")).toHaveText("Put a number on it");
  await page.getByRole("button", { name: /^Step 5/ }).click();
  const words = "=1+1\n<b>bold</b>";
  await lessonPanel(page).getByRole("textbox").fill(words);
  await press(page, "Next");
  await type(page, "Frequency", "13000");
  await expect(verdict(page)).toContainText("Goal met.");
  await type(page, "Source depth", "499");
  await expect(verdict(page)).toContainText("must stay as it was: Source depth");
  await press(page, "Hand in");
  await page.getByLabel("Your name").fill("Student 1");
  await press(page, "Get the file or link");
  const file = await downloaded(page, () => press(page, "Save as a file"));
  await page.keyboard.press("Escape");

  const folder = join(outputDir, "class");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "1.json"), file);
  writeFileSync(join(folder, "2.json"), file.subarray(0, 200));
  cpSync("test/promises/answers-1.link", join(folder, "3.txt"));
  await press(page, "Learn");
  await press(page, "Open a class's answers");
  await page.locator("input[webkitdirectory]").setInputFiles(folder);
  const table = page.getByRole("table", { name: "Answers" });
  await expect(table.locator("tbody tr")).toHaveCount(3 + 4);
  await expect(table).toContainText("<b>bold</b>");
  await expect(page.getByRole("dialog")).toContainText("class/2.json is left out. It is cut off or damaged.");
  const csv = (await downloaded(page, () => press(page, "Save as CSV"))).toString();
  expect(csv).toContain(`"'${words}"`);
  const [link] = /Design a beacon.*,right,(\S+)/.exec(csv).slice(1);
  expect(fromLink(link).source).toMatchObject({ frequencyHz: 13_000, depthM: 500 });
});

test("a lesson of version 1 is taken as it always was", { tag: "@slow" }, async ({ page }) => {
  await page.goto(`./#${readFileSync("test/promises/lesson-1.link", "utf8").split("#")[1].trim()}`);
  await expect(handle(page, "Source")).toBeEnabled();
  await expect(page.getByRole("tabpanel")).toBeVisible();
  await lessonPanel(page).getByRole("radio").first().check();
  await press(page, "Do it for me");
  await expect(verdict(page)).toContainText("The beams move.");
});

test("a teacher writes a calculation, an essay and a goal, and tries them", { tag: "@slow" }, async ({ page }) => {
  await open(page, "lloyds-mirror");
  await press(page, "Learn");
  await press(page, "Write a lesson");
  const task = page.getByLabel("Task", { exact: true });
  await task.selectOption("Work out");
  await page.getByLabel("What is measured").selectOption("Delay of the first arrival");
  await type(page, "Right within", "0.005");
  await press(page, "Add a common mistake");
  await type(page, "Common mistake 1", "0.6");
  await page.getByLabel("Its hint").fill("The path slopes.");
  await page.getByLabel("Hold the controls").check();
  await page.getByLabel("Veil the open view").check();
  await press(page, "Add a step");
  await task.selectOption("Explain");
  await page.getByLabel("Explanation").fill("Two paths.");
  await press(page, "Add a step");
  await task.selectOption("Goal");
  await page.getByLabel("What is measured").selectOption("Median difference from the hidden ocean's field");
  await type(page, "Up to", "0.1");
  await page.getByLabel("Hint", { exact: true }).fill("Count the beams.");
  for (const name of ["change that solves it", "hidden value"]) await press(page, `Add a ${name}`);
  for (const field of await page.getByRole("textbox", { name: "To", exact: true }).all()) await field.fill("100");
  expect(await axeViolations(page)).toEqual([]);
  await press(page, "Try it");
  await TAKE.goal(page);
  await press(page, "Back");
  await TAKE.essay(page);
  await press(page, "Back");
  await TAKE.calculation(page, {
    question: "What is the loss at the probe?",
    slips: [{ value: 0.6, hint: "The path slopes." }],
    stated: { value: Math.hypot(900, 175) / 1500 },
  });
  expect(await page.evaluate(() => localStorage.getItem("sonocline.answers"))).toBeNull();
});

test("a step offers only its controls, lays the textbook curve over the field, and passes axe", {
  tag: "@slow",
}, async ({ page }) => {
  await page.goto("./");
  await press(page, "Learn");
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole("button", { name: /^2\. / }).click();
  await expect(page.getByRole("tabpanel").locator(".legend")).toContainText("Lloyd's mirror");
  await expect(handle(page, "Profile point 1")).toHaveCount(0);
  await expect(lessonPanel(page).locator(".katex-display")).toBeVisible();
  await lessonPanel(page).getByRole("radio").last().check();
  await press(page, "That is my prediction");
  await expect(page.getByRole("complementary").getByRole("heading")).toHaveText(["A source and its image", "Source"]);
  await type(page, "Source depth", "49");
  await expect(lessonPanel(page)).toContainText("As you predicted.");
  expect(await axeViolations(page)).toEqual([]);
});

test("a teacher's lesson survives its link and its file, and its text can run or load nothing", {
  tag: "@slow",
}, async ({ page }) => {
  await open(page, "pekeris");
  await press(page, "Learn");
  await press(page, "Write a lesson");
  await page.getByLabel("Lesson title").fill("Week 3");
  const hostile =
    '<img src="x" onerror="alert(1)"> ![a](/a.png) [b](javascript:alert(1)) $\\href{/c}{c} \\includegraphics{/d.png}$';
  await page.getByLabel(/^Text \(/).fill(`**Bold** and $k^2$. ${hostile}`);
  await page.getByLabel("Task", { exact: true }).selectOption("Predict");
  await press(page, "Add a step");
  await type(page, "Source depth", "77");
  const file = await downloaded(page, () => press(page, "Save file"));
  await press(page, "Lesson link");
  const link = await page.getByRole("textbox", { name: /^Link/ }).inputValue();
  await page.keyboard.press("Escape");
  await press(page, "Stop writing");
  await expect(handle(page, "Source")).toHaveAccessibleName(/36 m/);

  for (const enter of [() => page.goto(link), () => dropFiles(page, { "week.lesson.json": file.toString() })]) {
    await enter();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Week 3");
    await expect(lessonPanel(page).locator("strong")).toHaveText("Bold");
    await expect(lessonPanel(page)).toContainText('<img src="x"');
    await expect(lessonPanel(page).locator("img, a, script")).toHaveCount(0);
    await expect(lessonPanel(page).getByRole("radio")).toHaveCount(3);
    await press(page, "Next");
    await expect(handle(page, "Source")).toHaveAccessibleName(/77 m/);
    await press(page, "Finish");
  }
});

test("a link locks controls and embeds, without touching the visitor's work", async ({ page }) => {
  await open(page, "pekeris");
  await type(page, "Source depth", "44");
  await press(page, "Share");
  await page.getByText("Title, note and locked controls").click();
  await page.getByRole("dialog").getByLabel("Title", { exact: true }).fill("Homework");
  await page.getByRole("dialog").getByLabel("Source").check();
  await page.getByLabel("Show a QR code").check();
  await expect(page.getByRole("img", { name: /QR code/ })).toBeVisible();
  await page.getByLabel(/compact view/).check();
  const [, address] = /src="([^"]+)"/.exec(await page.getByRole("textbox", { name: /^Link/ }).inputValue());
  await page.goto(address);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Homework");
  await expect(handle(page, "Source")).toBeDisabled();
  await expect(page.getByRole("banner")).toHaveCount(0);
  await handle(page, "Profile point 1").press("ArrowRight");
  await page.goto("./");
  await expect(handle(page, "Profile point 1")).toHaveAccessibleName(/1500 m\/s/);
  await expect(handle(page, "Source")).toHaveAccessibleName(/44 m/);
});

test("two tabs keep their own work, and both are listed", { tag: "@slow" }, async ({ page, context }) => {
  await open(page, "pekeris");
  await type(page, "Source depth", "11");
  await page.reload();
  const other = await context.newPage();
  await other.goto("./");
  await type(other, "Source depth", "22");
  await other.reload();
  await page.reload();
  await expect(handle(page, "Source")).toHaveAccessibleName(/11 m/);
  await expect(handle(other, "Source")).toHaveAccessibleName(/22 m/);
  await press(page, "Examples");
  await page.locator(".thumbnail canvas").first().waitFor();
  await page.getByRole("tab", { name: "Your work" }).click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(2);
});

test("full storage is reported", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
});

test("after one visit the site works from a sub-path with its server gone", async ({ browser }) => {
  const root = mkdtempSync(join(tmpdir(), "sonocline-site-"));
  cpSync("dist/site", join(root, "courses/acoustics"), { recursive: true });
  const { address, close } = await serveFolder(root, 0);
  const context = await browser.newContext({ serviceWorkers: "allow" });
  const page = await context.newPage();
  await page.goto(`${address}courses/acoustics/`);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
  close();
  rmSync(root, { recursive: true });
  await page.reload();
  await settled(page);
  await press(page, "Learn");
  await page.getByRole("button", { name: /^7\. / }).click();
  expect(await predict(page, 1)).toBe("As you predicted.");
  await expect(page.locator('meta[http-equiv="Content-Security-Policy"]')).toHaveAttribute(
    "content",
    /default-src 'self'/,
  );
  await context.close();
});
