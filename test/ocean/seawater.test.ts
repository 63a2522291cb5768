import { expect, test } from "vitest";
import {
  chenMillero,
  delGrosso,
  depthFromPressure,
  IPTS68_PER_ITS90,
  mackenzie,
  practicalSalinity,
  pressureFromDepth,
  STANDARD_CONDUCTIVITY_MS_PER_CM,
} from "../../src/ocean/water/seawater.ts";

const its90 = (ipts68) => ipts68 / IPTS68_PER_ITS90;

// UNESCO Technical Paper 44's check value, and the examples of python-seawater; temperatures on IPTS-68.
test.each([
  [40, 40, 10_000, 1731.995],
  [35, 0, 0, 1449.139],
  [25, 20, 0, 1510.314],
  [35, 10, 5000, 1573.409],
  [35, 30, 10_000, 1710.063],
])("Chen and Millero at %d psu, %d °C, %d dbar", (S, T, p, c) => expect(chenMillero(its90(T), S, p)).toBeCloseTo(c, 3));

// Wong and Zhu (1995), Table IV.
test.each([
  [35, 0, 0, 1449.083],
  [30, 0, 2000, 1475.105],
  [35, 30, 3000, 1593.159],
  [35, 20, 5000, 1603.679],
  [35, 0, 10_000, 1622.269],
])("Del Grosso at %d psu, %d °C, %d dbar", (S, T, p, c) => expect(delGrosso(T, S, p)).toBeCloseTo(c, 3));

test("Mackenzie's own check value", () => expect(mackenzie(25, 35, 1000)).toBeCloseTo(1550.744, 3));

test.each([
  [10_000, 30, 9712.653],
  [500, 0, 496.653],
  [5000, 45, 4902.081],
  [10_000, 90, 9674.231],
])("UNESCO's depth at %d dbar and latitude %d, and back", (p, latitude, depthM) => {
  expect(depthFromPressure(p, latitude)).toBeCloseTo(depthM, 3);
  expect(pressureFromDepth(depthM, latitude)).toBeCloseTo(p, 2);
});

test.each([
  [1, 15, 0, 35],
  [1.888091, 40, 10_000, 40],
])("PSS-78 at conductivity ratio %d, %d °C, %d dbar", (ratio, T, p, S) => {
  expect(practicalSalinity(ratio * STANDARD_CONDUCTIVITY_MS_PER_CM, its90(T), p)).toBeCloseTo(S, 4);
});
