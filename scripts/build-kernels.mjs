// Compiles each src/numerics/kernels/NAME.as.ts for each instruction set into built/NAME.ts:
// a typed module holding the binaries, so that no platform has to locate a .wasm file.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const folder = resolve(script, "../../src/numerics/kernels");
const sourcesIn = (path) => readdirSync(path).filter((name) => name.endsWith(".as.ts"));
const read = (...path) => readFileSync(join(...path), "utf8");

const FEATURES = {
  relaxed: ["--enable", "simd,relaxed-simd"],
  simd: ["--enable", "simd"],
  scalar: ["--disable", "simd"],
};

async function compile(name, build) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--initialMemory", "1", "--outFile", "k"];
  const { error, stderr } = await asc.main([name, ...flags, ...FEATURES[build]], {
    // Decorators on functions are not TypeScript, so the sources spell @inline as a comment.
    readFile: (file) =>
      existsSync(join(folder, file)) ? read(folder, file).replaceAll("/* @inline */", "@inline") : null,
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${name} (${build}):\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

function signatures(source) {
  const withoutComments = source.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  return [...withoutComments.matchAll(/export function (\w+)\(([^)]*)\): (\w+)/g)].map(([, name, list, returns]) => {
    const parameters = [...list.matchAll(/(\w+):/g)].map(([, parameter]) => `${parameter}: number`);
    return `  ${name}(${parameters.join(", ")}): ${returns === "void" ? "void" : "number"};`;
  });
}

const common = [read(script), ...sourcesIn(join(folder, "shared")).map((name) => read(folder, "shared", name))].join();
mkdirSync(join(folder, "built"), { recursive: true });
for (const name of sourcesIn(folder)) {
  const source = read(folder, name);
  const target = join(folder, "built", name.replace(".as.ts", ".ts"));
  const stamp = `// Generated from ${name}, ${createHash("sha1").update(common).update(source).digest("hex")}`;
  if (existsSync(target) && read(target).startsWith(stamp)) continue;
  const [relaxed, simd] = [await compile(name, "relaxed"), await compile(name, "simd")];
  const lines = [
    stamp,
    `import type { KernelBinary } from "../../kernel.ts";`,
    "export interface Exports {",
    ...signatures(source),
    "}",
    "export const binary: KernelBinary<Exports> = {",
    ...(relaxed === simd ? [] : [`  relaxed: "${relaxed}",`]),
    `  simd: "${simd}",`,
    `  scalar: "${await compile(name, "scalar")}",`,
    "};",
  ];
  writeFileSync(target, `${lines.join("\n")}\n`);
}
