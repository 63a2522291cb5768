import { chromium } from "@playwright/test";
import { serveFolder } from "../dist/src/cli/serve.js";
import { findBrowser, QUIET_FLAGS } from "./browser.mjs";

/** Gives `work` a browser's page and the address of the built site. */
export async function inSite(viewport, work) {
  const site = await serveFolder("dist/site", 0);
  const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
  try {
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    page.setDefaultTimeout(180_000);
    await work(page, site.address);
  } finally {
    await browser.close();
    site.close();
  }
}
