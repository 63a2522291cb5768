// Bundles the command and the library for Node, which spends most of a short run finding, reading and compiling modules.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "rolldown";

// As deep as dist/src/cli, so that the site and the atlas lie where the sources expect them.
const COMMAND = "dist/bundle/node";
const LIBRARY = "dist/bundle/library";

/** Each is built alone, so that all it needs at its start is in one file. */
const bundle = (name, input, dir, format, plugins = []) =>
  build({
    platform: "node",
    external: ["h5wasm", "geotiff", "sirv", "wavefile"],
    input: { [name]: input },
    preserveEntrySignatures: "allow-extension",
    plugins,
    output: {
      dir,
      format,
      minify: true,
      entryFileNames: "[name].js",
      chunkFileNames: `${name}-[name]-[hash].js`,
      codeSplitting: { groups: [{ name: "start", tags: ["$initial"] }] },
    },
  });

/** See src/cli/launch.ts. */
const importThroughLauncher = {
  name: "launcher",
  renderChunk: (code) => code.replace(/\bimport\("/g, 'importPackage("'),
  generateBundle(_, chunks) {
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(chunks))
      chunk.code = `(function (exports, require, module, __filename, importPackage) {${chunk.code.replace(/[^\0-\x7f]/g, escaped)}\n})`;
  },
};

function compileTypicalRuns() {
  const cwd = mkdtempSync(join(tmpdir(), "sonocline-"));
  const env = { ...process.env, SONOCLINE_KEEP_COMPILED: "1" };
  for (const words of [
    "run example:pekeris",
    "convert example:pekeris --out ram.in",
    "convert example:pekeris --out ocean.env --format kraken",
    "run ram.in --accuracy preview --out field.csv",
    "run ocean.env --accuracy preview --out field.shd",
    "run example:pekeris --solver wavenumber --accuracy preview",
    "run example:pekeris --solver rays --accuracy preview",
  ])
    execFileSync(process.execPath, [resolve(COMMAND, "sonocline.js"), ...words.split(" ")], {
      cwd,
      env,
      stdio: "pipe",
    });
  rmSync(cwd, { recursive: true });
}

rmSync("dist/bundle", { recursive: true, force: true });
await bundle("index", "src/index.ts", LIBRARY, "es");
// Node starts CommonJS sooner than it does a module.
await bundle("sonocline", "src/cli/launch.ts", COMMAND, "cjs");
await bundle("command", "src/cli/main.ts", COMMAND, "cjs", [importThroughLauncher]);
await bundle("worker-entry", "src/cli/worker-entry.ts", COMMAND, "cjs");
writeFileSync(join(COMMAND, "package.json"), '{ "type": "commonjs" }\n');
compileTypicalRuns();
