import { defineConfig } from "@playwright/test";
import { findBrowser, QUIET_FLAGS } from "./scripts/browser.mjs";

const port = Number(process.env.SONOCLINE_TEST_PORT ?? 4173);

export default defineConfig({
  testDir: "test/browser",
  timeout: 90_000,
  expect: { timeout: 30_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    serviceWorkers: "block", // but for the test of working offline
    actionTimeout: 30_000,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findBrowser(), args: QUIET_FLAGS },
  },
  webServer: { command: `vite preview --host 127.0.0.1 --port ${port} --strictPort`, port },
});
