import { expect, test } from "vitest";
import { openFiles } from "../../src/formats/open.ts";
import { Ocean } from "../../src/ocean/ocean.ts";
import { reliefOf } from "../../src/ocean/relief.ts";

test("the seafloor kept about a northward track has the map's slope to the west on its left", async () => {
  const row = Array.from({ length: 21 }, (_, column) => -100 - 10 * column).join(" ");
  const bytes = Buffer.from(`ncols 21\nnrows 21\nxllcenter 10\nyllcenter 0\ncellsize 0.01\n${`${row}\n`.repeat(21)}`);
  const choices = { transect: "0.05,10.1;0.15,10.1", surroundings: "keep" };
  const relief = reliefOf(new Ocean((await openFiles([{ name: "map.asc", bytes }], { choices })).scenario));
  const cellM = 6_371_000 * 0.01 * (Math.PI / 180);
  expect([0, 3 * cellM, -3 * cellM].map((leftM) => relief(4000, leftM))).toEqual(
    [200, 170, 230].map((it) => expect.closeTo(it, 0)),
  );
});
