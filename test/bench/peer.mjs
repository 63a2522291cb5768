import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { medianTime } from "./timing.mjs";

function timeTransform(sizes) {
  const script = fileURLToPath(new URL("transform.py", import.meta.url));
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  return Number.parseFloat(
    spawnSync(process.env.SONOCLINE_PYTHON ?? "python3", [script, ...sizes], { env, encoding: "utf8" }).stdout,
  );
}

/** The native programs' time for a workload, from start-up to their output file, or why there is none. */
export async function timePeer({ name, files, peer, output, transform }, peersFolder) {
  if (!peersFolder) return { reason: "SONOCLINE_PEERS is not set" };
  const missing = peer.find(([program]) => !existsSync(join(peersFolder, program)));
  if (missing) return { reason: `there is no "${missing[0]}" in ${peersFolder}` };

  const cwd = mkdtempSync(join(tmpdir(), "sonocline-bench-"));
  try {
    for (const file of files) copyFileSync(new URL(`workloads/${name}/${file}`, import.meta.url), join(cwd, file));
    const runAll = () => {
      for (const [program, ...operands] of peer) {
        const { status, error, stderr } = spawnSync(resolve(peersFolder, program), operands, { cwd, encoding: "utf8" });
        if (status !== 0) throw new Error(`${program} failed on ${name}: ${error?.message ?? stderr}`);
      }
    };
    runAll();
    if (!existsSync(join(cwd, output))) throw new Error(`The native run of ${name} wrote no ${output}`);
    const transformMs = transform ? timeTransform(transform) : 0;
    if (Number.isNaN(transformMs)) return { reason: "the transform needs python3 with NumPy (or SONOCLINE_PYTHON)" };
    return { milliseconds: (await medianTime(runAll)) + transformMs };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
