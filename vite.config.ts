import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig({
  base: "./", // runs under any sub-path
  plugins: [react()],
  define: { global: "globalThis" }, // Plotly's partial bundle expects Node's name
  worker: { format: "es" },
  build: { outDir: "dist/site", assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    isolate: false,
  },
});
