import { chromium } from "@playwright/test";
import { serveFolder } from "../dist/src/cli/serve.js";
import { findBrowser, QUIET_FLAGS } from "./browser.mjs";

/** Serves a built folder on loopback, and gives `work` a page in a browser that has never seen it, and the address. */
export async function inSite(viewport, work, folder = "dist/site") {
  const site = await serveFolder(folder, 0);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
  try {
    const page = await (await browser.newContext({ viewport, serviceWorkers: "block" })).newPage();
    page.setDefaultTimeout(180_000);
    return await work(page, site.address);
  } finally {
    await browser.close();
    site.close();
  }
}
