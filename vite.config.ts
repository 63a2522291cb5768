import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  base: "./", // runs under any sub-path
  plugins: [react()],
  define: { global: "globalThis" }, // Plotly's partial bundle expects Node's name
  resolve: { alias: { wavefile: "wavefile/dist/wavefile.js" } }, // the build that Node takes, with a default export
  worker: { format: "es" },
  build: { outDir: "dist/site", assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  test: {
    include: [mode === "validate" ? "test/**/*.slow.ts" : "test/**/*.test.ts"],
    maxWorkers: 2,
    testTimeout: mode === "validate" ? 1_800_000 : 120_000,
    isolate: false,
  },
}));
