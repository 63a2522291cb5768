#!/usr/bin/env node
/**
 * Starts the bundled command from V8's compiled form of each module, which the build leaves beside it.
 * The build writes each module as one function, in ASCII, which needs no decoding.
 * Compiling would take a third of a short run. V8 compiles afresh if another version of Node made that form.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const loaded = new Map<string, { exports: unknown }>();
/** A script made here cannot use import(), so the bundle calls this in its place. */
const importPackage = (name: string): Promise<unknown> => import(name);

function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const filename = join(__dirname, name);
  const compiledPath = `${filename}.v8`;
  const cachedData = existsSync(compiledPath) ? readFileSync(compiledPath) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  // The build sets this for a few typical runs, after which the functions that they called are compiled too.
  if (process.env.SONOCLINE_KEEP_COMPILED)
    process.setMaxListeners(0).on("exit", () => writeFileSync(compiledPath, script.createCachedData()));
  const module = { exports: {} };
  loaded.set(name, module);
  script.runInThisContext()(module.exports, load, module, filename, importPackage);
  return module.exports;
}

load("./command.js");
