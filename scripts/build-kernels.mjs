// Compiles each kernel, NAME.as.ts, for each instruction set into NAME.built.ts beside it:
// a typed module holding the binaries, so that no platform has to locate a .wasm file.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const folder = resolve(script, "../../src");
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
  const { error, stderr } = await asc.main([name.replaceAll("\\", "/"), ...flags, ...FEATURES[build]], {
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

/** Of the functions that a source exports, or those of them that are `wanted`, and of those that it passes on. */
function signatures(name, wanted) {
  const source = read(folder, name).replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  const own = [...source.matchAll(/export function (\w+)\(([^)]*)\): (\w+)/g)].flatMap(([, called, list, returns]) => {
    const parameters = [...list.matchAll(/(\w+):/g)].map(([, parameter]) => `${parameter}: number`);
    const signature = `  ${called}(${parameters.join(", ")}): ${returns === "void" ? "void" : "number"};`;
    return wanted && !wanted.includes(called) ? [] : [signature];
  });
  const passedOn = [...source.matchAll(/export \{([^}]+)\} from "(.+)"/g)].flatMap(([, list, path]) =>
    signatures(join(dirname(name), `${path}.ts`), list.match(/\w+/g)),
  );
  return [...own, ...passedOn];
}

/** The files that a source imports, however indirectly. */
function includes(name) {
  const direct = [...read(folder, name).matchAll(/from "(.+)"/g)].map(([, path]) => join(dirname(name), `${path}.ts`));
  return [...direct, ...direct.flatMap(includes)];
}

const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".as.ts"));
const included = new Set(sources.flatMap(includes));
for (const name of sources.filter((source) => !included.has(source))) {
  const source = read(folder, name);
  const target = join(folder, name.replace(".as.ts", ".built.ts"));
  const inputs = [read(script), source, ...includes(name).map((file) => read(folder, file))];
  const stamp = `// Generated, ${createHash("sha1").update(inputs.join()).digest("hex")}`;
  const loader = relative(dirname(name), "numerics/simd/kernel.ts").replaceAll("\\", "/");
  if (existsSync(target) && read(target).startsWith(stamp)) continue;
  const [relaxed, simd] = [await compile(name, "relaxed"), await compile(name, "simd")];
  const lines = [
    stamp,
    `import type { KernelBinary } from "./${loader}";`,
    "export interface Exports {",
    ...signatures(name),
    "}",
    "export const binary: KernelBinary<Exports> = {",
    ...(relaxed === simd ? [] : [`  relaxed: "${relaxed}",`]),
    `  simd: "${simd}",`,
    `  scalar: "${await compile(name, "scalar")}",`,
    "};",
  ];
  writeFileSync(target, `${lines.join("\n")}\n`);
}
