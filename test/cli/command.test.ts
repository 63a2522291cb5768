import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exampleScenario, listSolvers, runAt } from "../../src/index.ts";
import { hdf5Bytes } from "../formats/hdf5.ts";
import { rowsOf, scratchFolder, sonocline } from "./sonocline.ts";

const folder = scratchFolder();

test("run --at answers in the order asked, as the library does, on threads too", async () => {
  const points = [
    { rangeM: 7000.01, depthM: 33.3 },
    { rangeM: 2000, depthM: 80 },
    { rangeM: 7000, depthM: 33.3 },
  ];
  const file = join(folder, "points.csv");
  writeFileSync(file, ["name,depth_m,range_m", ...points.map((it) => `x,${it.depthM},${it.rangeM}`)].join("\n"));
  const [header, ...rows] = rowsOf(sonocline("run", "example:pekeris", "--at", file, "--workers", "2"));
  const expected = (await runAt(exampleScenario("pekeris"), points)).points;
  expect(header).toEqual(["range_m", "depth_m", "tl_db"]);
  expect(rows.map((row) => row.map(Number))).toEqual(
    expected.map((it) => [it.rangeM, it.depthM, expect.closeTo(it.lossDb, 3)]),
  );
});

test("a link, converted to a file, keeps the solver and its settings", () => {
  const link = sonocline("link", "example:munk", "--pade-terms", "6").stdout.trim();
  const file = join(folder, "munk.json");
  expect(sonocline("convert", link, "--out", file).stdout).toBe("");
  const expected = exampleScenario("munk");
  expected.solver.settings = { pe: { padeTerms: 6 } };
  expect(JSON.parse(sonocline("convert", file).stdout)).toEqual(expected);
});

test("run prints a pulse's time series, and writes a target's echo", () => {
  const [header, ...rows] = rowsOf(sonocline("run", "example:shock-wave", "--accuracy", "preview"));
  expect(header).toEqual(["range_m", "depth_m", "time_s", "pressure_pa", "linear_pressure_pa"]);
  expect(new Set(rows.map(([range]) => range))).toEqual(new Set(["400", "900"]));
  const path = join(folder, "echo.curves.csv");
  expect(sonocline("run", "example:elastic-sphere", "--accuracy", "preview", "--out", path).status).toBe(0);
  expect(readFileSync(path, "utf8")).toMatch(/^.*\(°\),.*dB/);
});

test("modes, time and solvers print their tables", () => {
  // A Pekeris guide traps ⌊k D √(1 − c²/c_b²) / π + ½⌋ = 6 modes.
  const modes = rowsOf(sonocline("modes", "example:pekeris"));
  expect([modes[0].slice(0, 3), modes.length - 1]).toEqual([["mode", "k_re_per_m", "k_im_per_m"], 6]);
  const times = rowsOf(sonocline("time", "example:pekeris", "--accuracy", "preview"));
  expect([times[0], times.length - 1]).toEqual([["wall_ms", "cpu_ms"], 5]);
  expect(rowsOf(sonocline("solvers")).map(([line]) => line.split(" ")[0])).toEqual(listSolvers().map(({ id }) => id));
});

test.each([
  [["run", "absent.env"], /absent\.env: no such file/],
  [["run", "example:munk", "--solver", "magic"], /no solver "magic"/],
  [["run", "example:munk", "--accuracy", "best"], /preview, standard or fine/],
  [["run", "example:munk", "--pade-terms", "-3"], /Pad. terms/],
  [["run", "example:munk", "--colour", "red"], /no flag --colour/],
  [["run", "http://localhost/#ocean=1.abc"], /cut off/],
])("%j exits 1 with a one-line cause", (args, cause) => {
  const { status, stdout, stderr } = sonocline(...args);
  expect([status, stdout, stderr.trim().split("\n")]).toEqual([1, "", [expect.stringMatching(cause)]]);
});

test("the command opens NetCDF 4, whose library it loads when it is wanted", async () => {
  const path = join(folder, "cast.nc");
  writeFileSync(
    path,
    await hdf5Bytes({
      depth: { data: Float64Array.of(0, 50, 100), attributes: { units: "m" } },
      sound_speed: { data: Float64Array.of(1520, 1500, 1490), attributes: { units: "m/s" } },
    }),
  );
  expect(rowsOf(sonocline("profile", path)).slice(1).flat().map(Number)).toEqual([0, 1520, 50, 1500, 100, 1490]);
});
