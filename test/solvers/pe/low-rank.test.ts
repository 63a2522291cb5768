// The scheme of Charous and Lermusiaux (2024), eqs. (6) and (12), from the solver's own parts. The seamount's figures
// come from a separate dense march of the same case.
import { beforeAll, describe, expect, test } from "vitest";
import { diffraction, refraction } from "../../../src/solvers/pe/volume/operators.ts";
import { FullSlice } from "../../../src/solvers/pe/volume/slices/full-slice.ts";
import { sliceKernel } from "../../../src/solvers/pe/volume/slices/kernel.ts";
import { LineFilter } from "../../../src/solvers/pe/volume/slices/line-filter.ts";
import { LowRankSlice } from "../../../src/solvers/pe/volume/slices/low-rank-slice.ts";
import { Multiplier, RowPlaces } from "../../../src/solvers/pe/volume/slices/multiplier.ts";
import { relativeError } from "../../support/compare.ts";
import { chooseSimd } from "../../support/simd.ts";
import { finish } from "../../support/steps.mjs";

const k0 = (2 * Math.PI * 75) / 1500;
const scheme = { equation: "narrow-angle", k0 };
const [DX, SOURCE_M, TABLE_M] = [5, 20, 0.125];
const line = (count, value) => Float64Array.from(Array.from({ length: count }, (_, i) => value(i)).flat());
const bell = (x) => Math.exp(-x * x);
const norm = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));

const open = {
  my: 1024,
  dy: 2,
  mz: 512,
  dz: 2,
  steps: 20,
  depthAt: () => 0,
  index: () => [1, 0],
  g: () => 0,
  h: () => 0,
};
const seamount = {
  ...{ my: 256, dy: 4, mz: 128, dz: 2, steps: 400 },
  depthAt: (x, y) => 80 - 35 * bell((x - 1000) / 300) * bell((y - 60) / 150),
  index(z, depthM) {
    const t = Math.tanh(((z - depthM) * k0) / 2);
    const s = (1 + t) / 2;
    const slope = (0.5 * (k0 / 4) * (1 - t * t)) / (1 + 0.5 * s);
    const n2 = (1500 / (1500 + 200 * s)) ** 2;
    return [n2 + (-k0 * t * slope - 1.5 * slope ** 2) / (2 * k0 * k0), (n2 * 0.5 * s) / 27.2875];
  },
  g: (y) => (Math.abs(y) > 352 ? 0.2 * bell((512 - Math.abs(y)) / (160 / 3)) : 0),
  h: (z) => (z > 160 ? 0.2 * bell((256 - z) / 32) : 0),
};

function march({ my, dy, mz, dz, steps, depthAt, index, g, h }, rank, rule, gather = true) {
  const kernel = sliceKernel();
  const yAt = (i) => (i - my / 2) * dy;
  const gaussian = (s) => bell((k0 * s) / Math.SQRT2);
  const y = line(my, (i) => [gaussian(yAt(i)), 0]);
  const z = line(mz, (j) => [gaussian(j * dz - SOURCE_M) - gaussian(j * dz + SOURCE_M), 0]);
  const slice = rank ? new LowRankSlice(kernel, y, z, rank, rule) : new FullSlice(kernel, y, z);
  const filters = (lengthM, absorbedM) =>
    [
      [{ points: my, stepM: dy, parity: 0 }, (i) => Math.exp((-k0 * absorbedM * g(yAt(i))) / 2)],
      [{ points: mz, stepM: dz, parity: -1 }, (j) => Math.exp((-k0 * absorbedM * h(j * dz)) / 2)],
    ].map(([axis, kept]) => new LineFilter(kernel, diffraction(scheme, axis, lengthM, kept), 2));
  const [first, whole, last] = [filters(DX / 2, DX), filters(DX, DX), filters(DX / 2, 0)];
  const columnAt = (j) => line(mz, (node) => index(node * dz, j * TABLE_M));
  const multiplier = new Multiplier(kernel, mz, (j) => refraction(scheme, columnAt(j), DX));
  const places = new RowPlaces(kernel, my);
  const ranks = [slice.rank];
  for (let step = 0; step < steps; step++) {
    finish(slice.filter(...(step ? whole : first)));
    places.set(Float64Array.from({ length: my }, (_, i) => depthAt((step + 0.5) * DX, yAt(i)) / TABLE_M));
    finish(slice.multiply(multiplier, places));
    ranks.push(slice.rank);
  }
  finish(slice.filter(...last));
  const values = new Float64Array(gather ? 2 * my * mz : 0);
  for (let i = 0; gather && i < my; i++) values.set(slice.row(i), 2 * i * mz);
  const at = 2 * ((my / 2) * mz + SOURCE_M / dz);
  return { values, ranks, onAxis: values.slice(at, at + 2), firstNorm: norm(y) * norm(z), bytes: kernel.allocate(0) };
}

test("in open water the adaptive rank stays at 1 and the Gaussian spreads as its closed form", () => {
  const { values, ranks, onAxis } = march(open, 8, { angleRad: 0.01, tail: 1e-4 });
  // exp(−k₀² s²/2q)/q with q = 1 + i k₀ x
  const b = k0 * 100;
  const beam = (s2) => {
    const a = (k0 * k0 * s2) / (2 * (1 + b * b));
    const [size, phase] = [Math.exp(-a) / Math.hypot(1, b), a * b - Math.atan(b)];
    return [size * Math.cos(phase), size * Math.sin(phase)];
  };
  const exact = new Float64Array(values.length);
  for (let n = 0; n < exact.length / 2; n++) {
    const [y, z] = [2 * (Math.floor(n / 512) - 512), 2 * (n % 512)];
    const [direct, image] = [beam(y * y + (z - SOURCE_M) ** 2), beam(y * y + (z + SOURCE_M) ** 2)];
    exact.set([direct[0] - image[0], direct[1] - image[1]], 2 * n);
  }
  expect(relativeError(values, exact)).toBeLessThan(1e-5);
  expect(relativeError(onAxis, [-0.0155488, -0.0560557])).toBeLessThan(1e-5);
  expect(Math.max(...ranks)).toBe(1);
});

describe("over a seamount", () => {
  let full;
  beforeAll(() => {
    full = march(seamount);
  }, 60_000);

  test("full rank keeps the norm and the loss of the reference", () => {
    expect(Math.abs(norm(full.values) / full.firstNorm - 0.2629)).toBeLessThan(0.001);
    expect(Math.abs(-20 * Math.log10(k0 * norm(full.onAxis)) - 54.03)).toBeLessThan(0.05);
  });

  test("rank 1 misses, so the case is three-dimensional", () => {
    expect(relativeError(march(seamount, 1).values, full.values)).toBeGreaterThan(0.5);
  });

  test.each([
    [5, 4e-2],
    [10, 3e-3],
    [20, 3e-4],
  ])("rank %d is within %d of full rank", { timeout: 60_000 }, (rank, tolerance) => {
    const { values } = march(seamount, rank);
    expect(relativeError(values, full.values)).toBeLessThan(tolerance);
    if (rank !== 10) return;
    let weightedPhase = 0;
    for (let i = 0; i < values.length; i += 2) {
      const [a, b, c, d] = [values[i], values[i + 1], full.values[i], full.values[i + 1]];
      weightedPhase += (c * c + d * d) * Math.abs(Math.atan2(b * c - a * d, a * c + b * d));
    }
    expect(weightedPhase / norm(full.values) ** 2).toBeLessThan(1e-3);
  });

  test("an adaptive rank starts at 1, gains at most 1 a step and stays small", { timeout: 60_000 }, () => {
    const { values, ranks } = march(seamount, 64, { angleRad: 0.01, tail: 1e-4 });
    expect(ranks[0]).toBe(1);
    expect(Math.max(...ranks.slice(1).map((rank, i) => rank - ranks[i]))).toBe(1);
    expect(Math.max(...ranks)).toBeLessThanOrEqual(25);
    expect(ranks.at(-1)).toBeLessThan(Math.max(...ranks));
    expect(relativeError(values, full.values)).toBeLessThan(1e-2);
  });
});

const summit = { ...seamount, steps: 6, depthAt: (x, y) => seamount.depthAt(x + 1000, y) };

test("memory at a fixed rank grows with the sides of the slice, not its area", () => {
  const finer = (times) => ({ ...summit, my: 256 * times, dy: 4 / times, mz: 128 * times, dz: 2 / times });
  const [small, large] = [4, 16].map((times) => march(finer(times), 5, undefined, false).bytes);
  expect(large / small).toBeLessThan(4.1);
  expect(large).toBeLessThan((16 * 4096 * 2048) / 20);
});

test("the factors of the paper's first application take the 0.217 GB of its Table II", () => {
  const kernel = sliceKernel();
  const bytesAt = (rank) => {
    const before = kernel.allocate(0);
    new LowRankSlice(kernel, new Float64Array(2 * 3914), new Float64Array(2 * 395), rank);
    return kernel.allocate(0) - before;
  };
  // A slice holds its factors twice, as they are and as the sweep rebuilds them.
  expect((629 * bytesAt(5)) / 2 / 1e9).toBeCloseTo(0.217, 2);
});

test.each([undefined, 6])("the scalar kernels agree with the SIMD ones at rank %s", (rank) => {
  const simd = march(summit, rank).values;
  chooseSimd(false);
  expect(relativeError(march(summit, rank).values, simd)).toBeLessThan(1e-6);
});
