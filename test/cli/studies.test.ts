import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exampleScenario, studies } from "../../src/index.ts";
import { rowsOf, scratchFolder, sonocline } from "./sonocline.ts";

const folder = scratchFolder();
const SWEEP = ["sweep", "example:pekeris", "--vary", "source.frequencyHz=40:160:3:log,source.depthM=20:80:2"];
const whole = sonocline(...SWEEP).stdout;

test("merged shards equal the single run, and a missing shard is noticed", () => {
  const shards = [1, 2].map((i) => join(folder, `shard-${i}.csv`));
  for (const [i, path] of shards.entries())
    sonocline(...SWEEP, "--shard", `${i + 1}/2`, "--out", path, "--workers", `${i + 1}`);
  expect(whole.trim().split("\n")).toHaveLength(7);
  expect(sonocline("merge", ...shards.toReversed()).stdout).toBe(whole);
  expect(sonocline("merge", shards[0]).stderr).toMatch(/3 of the 6 members are missing/);
});

test("a sweep cut off in mid-line resumes, and another sweep's table is left alone", () => {
  const path = join(folder, "resumed.csv");
  writeFileSync(path, whole.slice(0, whole.indexOf("\n5,") + 9));
  expect(sonocline(...SWEEP, "--out", path).stderr).toMatch(/Resuming after 4 members/);
  expect(sonocline(...SWEEP, "--accuracy", "fine", "--out", path).stderr).toMatch(/holds another sweep/);
  expect(readFileSync(path, "utf8")).toBe(whole);
});

test("a study's settings are flags, and it prints what the library computes", async () => {
  const [, row] = rowsOf(sonocline("sonar", "example:pekeris", "--source-level-db", "140", "--threshold-db", "15"));
  const expected = await studies.sonar(exampleScenario("pekeris"), { sourceLevelDb: 140, thresholdDb: 15 });
  expect(Number(row[3])).toBeCloseTo(expected.continuousRangeM, 2);
  expect(sonocline("ensemble", "example:pekeris", "--members", "1").stderr).toMatch(/members is not valid/);
});

test("response writes a WAV file, and takes one as the sound", () => {
  const [ping, echoed] = ["ping.wav", "echoed.wav"].map((name) => join(folder, name));
  const base = ["response", "example:pekeris", "--solver", "modes", "--audible"];
  sonocline(...base, "--out", ping);
  sonocline(...base, "--sound", ping, "--out", echoed);
  expect(readFileSync(echoed).subarray(8, 12).toString()).toBe("WAVE");
  expect(readFileSync(echoed).length).toBeGreaterThan(1.5 * readFileSync(ping).length);
});
