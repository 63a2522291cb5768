// Installs Chromium for the browser tests if there is none, and fails rather than let them be skipped.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "./browser.mjs";

const canUseApt = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
const installers = [
  ...(canUseApt ? ["apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium"] : []),
  "npx playwright install chromium",
];

for (const command of installers) {
  if (findBrowser()) break;
  console.log(`No Chrome or Chromium was found. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit" });
}
if (!findBrowser()) {
  console.error("The browser tests need Chrome or Chromium. Install one, or set SONOCLINE_BROWSER to its executable.");
  process.exit(1);
}
