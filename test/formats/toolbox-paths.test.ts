import { expect, test } from "vitest";
import { importFiles } from "../../src/formats/import.ts";
import { readListDirected } from "../../src/formats/list-directed.ts";
import { parseArrivals, parseRayPoints } from "../../src/formats/toolbox/read-paths.ts";
import { file, open } from "./support.ts";

const read = (text, parse) => readListDirected("case", text, parse, []);
const ARRIVALS = ` '2D'\n 1000.0\n 1 30.0\n 1 50.0\n 2 0.0 1000.0\n 2\n 0\n 2
 1.0E-03 500.0 0.7 -1.0E-04 6.8 -6.8 2 1\n 2.0E-03 0.0 0.6 0.0 1.1 1.1 0 0\n`;
const RAYS = " 'A title'\n 1000.0\n 1 1 1\n 50 1\n 0.0\n 100.0\n 'rz'\n -7.5\n 2 1 0\n 0.0 30.0\n 9.9 28.7\n";

test("arrivals come by delay, with absorption in the amplitude and our sign of phase", () => {
  const [{ sourceDepthM, probes }] = read(ARRIVALS, parseArrivals);
  expect([sourceDepthM, ...probes.map((it) => it.arrivals.length)]).toEqual([30, 0, 2]);
  expect(probes[1]).toMatchObject({ rangeM: 1000, depthM: 50 });
  expect(probes[1].arrivals[1]).toEqual({
    delayS: 0.7,
    amplitude: expect.closeTo(1e-3 * Math.exp(-0.2 * Math.PI), 12),
    phaseDeg: -140,
    launchDeg: 6.8,
    arrivalDeg: -6.8,
    surfaceBounces: 2,
    bottomBounces: 1,
  });
});

test("rays come as points", () => {
  expect(read(RAYS, parseRayPoints)).toEqual([
    [1, -7.5, 1, 0, 0, 30],
    [1, -7.5, 1, 0, 9.9, 28.7],
  ]);
});

test("files that are cut off or three-dimensional are refused", () => {
  expect(() => read(ARRIVALS.slice(0, -12), parseArrivals)).toThrow(/an arrival/);
  expect(() => read(ARRIVALS.replace("2D", "3D"), parseArrivals)).toThrow(/'2D'/);
  expect(() => read(RAYS.replace("2 1 0", "3 1 0"), parseRayPoints)).toThrow(/ray 1/);
  expect(() => read(RAYS.replace("rz", "xyz"), parseRayPoints)).toThrow(/'rz'/);
});

test("the page gets arrivals and rays to draw, and the command is told where to take them", async () => {
  const onPage = async (name, text) => (await importFiles([file(name, text)], {}, true)).paths;
  expect((await onPage("a.arr", ARRIVALS)).probes[1].arrivals.map((it) => it.delayS)).toEqual([0.6, 0.7]);
  const { rays } = await onPage("a.ray", `${RAYS} 5\n 2 0 0\n 0 30\n 8 31\n`);
  expect([...rays.depthsM]).toEqual([30, expect.closeTo(28.7), NaN, 30, 31]);
  await expect(open({ "a.arr": ARRIVALS })).rejects.toThrow(/bellhop-table/);
});
