import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { serveFolder } from "../../dist/src/cli/serve.js";
import { findBrowser, QUIET_FLAGS } from "../../scripts/browser.mjs";

/** A browser goes on loading its own interface for a while after launch, which would be timed with the page. */
const START_UP_MS = 2500;

/** Serves a built folder on loopback, and gives `work` a way to open it in a browser that has never seen it. */
export async function withSite(folder, work) {
  const { address, close } = await serveFolder(folder, 0);
  const visit = async (use) => {
    const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
    try {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
      const page = await context.newPage();
      await page.waitForTimeout(START_UP_MS);
      return await use(page, address);
    } finally {
      await browser.close();
    }
  };
  await work(visit).finally(close);
}

/** The resident memory of the page's process, its workers included: "VmRSS" now, or "VmHWM" at its peak. Linux only. */
export async function rendererMb(page, measure) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const { id } = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime)[0];
  if (process.platform !== "linux") return NaN;
  return Number(new RegExp(`${measure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) / 1024;
}
