import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { unzlibSync } from "fflate";
import { expect, test } from "vitest";
import { serveFolder } from "../../src/cli/serve.ts";
import { readWav } from "../../src/formats/saving/wav.ts";
import { COMMAND, scratchFolder, sonocline } from "./sonocline.ts";

const folder = scratchFolder();
const SLOW = ["run", "example:pekeris", "--solver", "equivalent-sources"];

test.each([
  ["none/x.csv", /no such file or folder/],
  ["x.txt", /saved as \.csv/],
  ["modes.csv", /gives no modes/],
])("--out %s is refused before a long run", (name, reason) => {
  expect(sonocline(...SLOW, "--out", join(folder, name)).stderr).toMatch(reason);
});

test("a long run says how long it will take", async () => {
  const child = spawn(process.execPath, [COMMAND, "run", "example:munk", "--solver", "pe", "--frequency-hz", "5000"]);
  const [said] = await once(child.stderr, "data");
  child.kill();
  expect(String(said)).toMatch(/This will take about/);
});

test("a run writes its file though nobody reads its remarks", async () => {
  const out = join(folder, "unheard.csv");
  const child = spawn(process.execPath, [COMMAND, "run", "example:pekeris", "--out", out]);
  child.stderr.destroy();
  expect((await once(child, "exit"))[0]).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/^range_m,depth_m,tl_db/);
});

test.skipIf(process.platform === "win32")("a failed write leaves the old file", () => {
  const own = join(folder, "own");
  mkdirSync(own);
  writeFileSync(join(own, "old.csv"), "precious");
  const args = [process.execPath, COMMAND, "run", "example:pekeris", "--out", join(own, "old.csv")];
  expect(spawnSync("sh", ["-c", 'ulimit -f 50; exec "$@"', "sh", ...args]).status).toBe(1);
  expect(readFileSync(join(own, "old.csv"), "utf8")).toBe("precious");
  expect(readdirSync(own)).toEqual(["old.csv"]);
});

test("sweep leaves a file of one line that is not its own", () => {
  const path = join(folder, "mine.json");
  writeFileSync(path, '{"mine":true}');
  expect(sonocline("sweep", "example:pekeris", "--vary", "source.depthM=10:20:2", "--out", path).status).toBe(1);
  expect(readFileSync(path, "utf8")).toBe('{"mine":true}');
});

test("modes.csv holds the modes", () => {
  sonocline("run", "example:pekeris", "--solver", "modes", "--out", join(folder, "modes.csv"));
  expect(readFileSync(join(folder, "modes.csv"), "utf8")).toMatch(/^mode,k_re_per_m/);
});

test("flags change the scenario, and a path that it lacks is refused", () => {
  const changes = ["--frequency-hz", "250", "--source-depth-m", "12", "--range-m", "3000"];
  const sets = ["--set", "surface.windMps=10", "--set", "bathymetry.points[0].depthM=80", "--set", "title=12"];
  expect(JSON.parse(sonocline("convert", "example:pekeris", ...changes, ...sets).stdout)).toMatchObject({
    title: "12",
    source: { frequencyHz: 250, depthM: 12 },
    receivers: { ranges: { toM: 3000 } },
    surface: { windMps: 10 },
    bathymetry: { points: [{ depthM: 80 }, { depthM: 100 }, { depthM: 100 }] },
  });
  expect(sonocline("run", "example:pekeris", "--set", "source.depht=3").stderr).toMatch(/depht/);
});

test("a mistyped command or flag suggests the right one", () => {
  expect(sonocline("swep").stderr).toMatch(/Did you mean sweep\?/);
  expect(sonocline("run", "example:pekeris", "--sovler", "pe").stderr).toMatch(/Did you mean --solver\?/);
});

test("a field is drawn as a PNG that is brightest near the source", () => {
  sonocline("run", "example:pekeris", "--out", join(folder, "field.png"));
  const png = readFileSync(join(folder, "field.png"));
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const rows = unzlibSync(png.subarray(41, 41 + png.readUInt32BE(33)));
  expect(rows).toHaveLength(height * (3 * width + 1));
  const green = (x) =>
    Array.from({ length: 300 }, (_, y) => rows[(60 + y) * (3 * width + 1) + 2 + 3 * x]).reduce((a, b) => a + b);
  expect(green(120)).toBeGreaterThan(1.2 * green(1080));
});

test("the server outlives a backward range and a broken address", async () => {
  writeFileSync(join(folder, "index.html"), "a page of some length");
  const { address, close } = await serveFolder(folder, 0);
  const status = (path, headers) =>
    new Promise((resolve, reject) =>
      request(address, { path, headers, agent: false }, (it) => resolve(it.resume().statusCode))
        .on("error", reject)
        .end(),
    );
  expect(address).toMatch(/^http:\/\/localhost:/);
  expect([await status("/", { range: "bytes=5-2" }), await status("/%E0%00"), await status("/")]).toEqual([
    200, 404, 200,
  ]);
  close();
});

test("floats in an extensible WAV file keep their levels", () => {
  const samples = Float32Array.of(0.5, -0.5, 0.005, -0.005);
  const file = Buffer.alloc(68 + samples.byteLength);
  file.write("RIFF....WAVEfmt ");
  file.writeUInt32LE(file.length - 8, 4);
  // The chunk's size; extensible, one channel; rate; bytes a second; block and bits; extension and bits; mask; float's GUID.
  const words = [40, 0x1fffe, 8000, 32000, 0x200004, 0x200016, 4, 3, 0x100000, 0xaa000080, 0x719b3800];
  for (const [i, word] of words.entries()) file.writeUInt32LE(word, 16 + 4 * i);
  file.write("data", 60);
  file.writeUInt32LE(samples.byteLength, 64);
  file.set(new Uint8Array(samples.buffer), 68);
  expect([...readWav({ name: "a.wav", bytes: Uint8Array.from(file) }, 8000)]).toEqual([...samples]);
});
