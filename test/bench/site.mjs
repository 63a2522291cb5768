import { readFileSync } from "node:fs";
import { inSite } from "../../scripts/site.mjs";

/** A browser goes on loading its own interface for a while after launch, which would be timed with the page. */
const START_UP_MS = 2500;

/** `work` on a page of the built site, or of `folder`, in a fresh browser that has come to rest. */
export function visit(work, folder) {
  const atRest = (page, address) => page.waitForTimeout(START_UP_MS).then(() => work(page, address));
  return inSite({ width: 1440, height: 900 }, atRest, folder);
}

/** The resident memory of the page's process, its workers included: "VmRSS" now, or "VmHWM" at its peak. Linux only. */
export async function rendererMb(page, measure) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const { id } = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime)[0];
  if (process.platform !== "linux") return NaN;
  return Number(new RegExp(`${measure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) / 1024;
}
