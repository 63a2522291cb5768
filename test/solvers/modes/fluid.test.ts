import { expect, test } from "vitest";
import { add, complex, mul, scale, timesI } from "../../../src/numerics/complex/complex.ts";
import { fluid, wavenumber } from "../../../src/ocean/material.ts";
import { materialAt, Ocean } from "../../../src/ocean/ocean.ts";
import { flat, halfSpace, over, pekeris, randomLayeredOcean, waterOf } from "../../support/oceans.ts";
import { messagesOf } from "../../support/runs.ts";
import {
  closestPair,
  cos,
  distanceToZero,
  findWavenumbers,
  largestGap,
  sin,
  solve,
  vertical,
  wavenumbersOf,
} from "./support.ts";

const at = (frequencyHz, depthM = 36) => ({ source: { depthM, frequencyHz } });

// kₘ = √(k² − γₘ²), γₘ = (m − shift) π/D, and the group speed is c² kₘ/ω.
test.each([
  ["free", "free", 0],
  ["free", "rigid", 0.5],
  ["rigid", "free", 0.5],
  ["rigid", "rigid", 1],
])("the ideal waveguide with a %s top and a %s bottom has its exact modes", async (top, bottom, shift) => {
  const result = await solve(pekeris({ surface: { boundary: { kind: top } }, seabed: over({ kind: bottom }) }));
  const [omega, k] = [200 * Math.PI, (200 * Math.PI) / 1500];
  const exact = Array.from({ length: 20 }, (_, i) =>
    Math.sqrt(k ** 2 - (((i + 1 - shift) * Math.PI) / 100) ** 2),
  ).filter(Boolean);
  expect(
    largestGap(
      wavenumbersOf(result),
      exact.map((re) => complex(re)),
    ),
  ).toBeLessThan(1e-9);
  for (const [m, km] of exact.entries()) expect(result.modes.groupSpeedMps[m]).toBeCloseTo((1500 ** 2 * km) / omega, 1);
});

test("1,333 modes of a deep ideal waveguide are all found", async () => {
  const found = await findWavenumbers(pekeris({ bathymetry: flat(4000), seabed: over({ kind: "free" }), ...at(250) }));
  const exact = Array.from({ length: 1333 }, (_, i) =>
    complex(Math.sqrt((Math.PI / 3) ** 2 - (((i + 1) * Math.PI) / 4000) ** 2)),
  );
  expect(largestGap(found, exact)).toBeLessThan(1e-9);
});

// ρ₂ γ₁ cos γ₁D − i ρ₁ γ₂ sin γ₁D = 0
const pekerisRelation = (frequencyHz, loss) => (kr) => {
  const omega = 2 * Math.PI * frequencyHz;
  const [g1, g2] = [vertical(complex(omega / 1500), kr), vertical(wavenumber(omega, 1700, loss), kr)];
  return add(scale(mul(g1, cos(scale(g1, 100))), 1.5), scale(timesI(mul(g2, sin(scale(g1, 100)))), -1));
};

test.each([
  ["trapped", {}, 6],
  ["leaky", { selection: { maxPhaseSpeedMps: 5000 } }, 13],
  ["leaky by the setting", { solver: { settings: { modes: { leakyModes: true } } } }, 13],
])("Pekeris modes, %s, are the complex roots of its relation", async (_, parts, count) => {
  const found = await findWavenumbers(pekeris(parts));
  expect(found).toHaveLength(count); // γₘ ≈ (m − ½) π/D for the leaky ones
  expect(closestPair(found)).toBeGreaterThan(1e-3);
  for (const k of found) expect(distanceToZero(pekerisRelation(100, 0.5), k)).toBeLessThan(1e-9);
});

// Mode m is trapped above f = (m − ½) / (2D √(1/c₁² − 1/c₂²)).
test.each([1, 2, 7])("mode %i appears exactly at its cutoff", async (m) => {
  const cutoffHz = (m - 0.5) / (200 * Math.sqrt(1500 ** -2 - 1700 ** -2));
  const seabed = over(halfSpace(fluid(1700, 1500)));
  expect(await findWavenumbers(pekeris({ seabed, ...at(cutoffHz * 0.9999) }))).toHaveLength(m - 1);
  const above = await findWavenumbers(pekeris({ seabed, ...at(cutoffHz * 1.0001) }));
  expect(above).toHaveLength(m);
});

test("below cutoff the field is silent, and a finding says why", async () => {
  const result = await solve(pekeris(at(5)));
  expect(result.modes.phaseSpeedMps).toHaveLength(0);
  expect(result.field.lossDb.every((loss) => loss > 299)).toBe(true);
  expect(messagesOf(result)).toMatch(/below cutoff/);
});

// With 1/c² linear, k² = k₀² − a z, and under a free surface kₘ² = k₀² + a^(2/3) zₘ, where Ai(zₘ) = 0 (A&S table 10.13).
test("a duct with linear 1/c² has the zeros of the Airy function", async () => {
  const water = { ...waterOf([0, 1450], [2000, 1600]), depthInterpolation: "inverse-square" };
  const found = await findWavenumbers(pekeris({ water, bathymetry: flat(2000) }));
  const omega = 200 * Math.PI;
  const a = (omega ** 2 * (1450 ** -2 - 1600 ** -2)) / 2000;
  const exact = [2.33810741, 4.08794944, 5.52055983, 6.78670809].map((z) =>
    complex(Math.sqrt((omega / 1450) ** 2 - a ** (2 / 3) * z)),
  );
  expect(largestGap(found.slice(0, 4), exact)).toBeLessThan(2e-8);
});

/** The largest departure of ∫ ψₘ ψₙ ρ_water/ρ dz from δₘₙ over the first `count` modes, by the trapezoid rule. */
function orthonormalityError(scenario, { depthsM, shapeRe: re, shapeIm: im }, count) {
  const column = new Ocean(scenario).columnAt(0);
  const [n, h] = [depthsM.length, depthsM[1] - depthsM[0]];
  const lightness = (z) => 1000 / (materialAt(column, z)?.densityKgM3 ?? Infinity);
  const weights = depthsM.map(
    (z) => (h * Array.from({ length: 20 }, (_, i) => lightness(z + (h * (i - 9.5)) / 20)).reduce((a, b) => a + b)) / 20,
  );
  let worst = 0;
  for (let a = 0; a < count * n; a += n) {
    for (let b = 0; b <= a; b += n) {
      let [sumRe, sumIm] = [0, 0];
      for (let j = 0; j < n; j++) {
        sumRe += weights[j] * (re[a + j] * re[b + j] - im[a + j] * im[b + j]);
        sumIm += weights[j] * (re[a + j] * im[b + j] + im[a + j] * re[b + j]);
      }
      worst = Math.max(worst, Math.hypot(sumRe - Number(a === b), sumIm));
    }
  }
  return worst;
}

test("modes are orthonormal through gradients of speed, density and loss", async () => {
  const layer = { thicknessM: 60, top: fluid(1480, 1000, 0.2), bottom: fluid(1750, 2400, 1.5) };
  const scenario = pekeris({
    water: waterOf([0, 1530], [30, 1500], [100, 1490]),
    seabed: over({ kind: "free" }, [layer]),
  });
  const { modes } = await solve(scenario);
  expect(modes.phaseSpeedMps.length).toBeGreaterThan(18);
  expect(orthonormalityError(scenario, modes, modes.phaseSpeedMps.length)).toBeLessThan(1e-4);
});

const twinDucts = (depthM, kind, frequencyHz) =>
  pekeris({
    water: waterOf([0, 1530], [100, 1480], [250, 1530], [400, 1480], [500, 1530]),
    bathymetry: flat(depthM),
    seabed: over({ kind }),
    selection: { maxPhaseSpeedMps: 1560 },
    ...at(frequencyHz),
  });

// A symmetric ocean's modes are those of its upper half over a rigid and over a free bottom. The pairs are split by
// tunnelling alone: at 600 Hz by less than rounding.
test.each([60, 150, 250, 600])("twin ducts at %i Hz give every mode of each pair, orthogonal", async (frequencyHz) => {
  const ocean = (depthM, kind) => twinDucts(depthM, kind, frequencyHz);
  const halves = [...(await findWavenumbers(ocean(250, "rigid"))), ...(await findWavenumbers(ocean(250, "free")))];
  const whole = await solve(ocean(500, "free"));
  expect(
    largestGap(
      wavenumbersOf(whole),
      halves.sort((a, b) => b.re - a.re),
    ),
  ).toBeLessThan(1e-8);
  expect(orthonormalityError(ocean(500, "free"), whole.modes, Math.min(20, halves.length))).toBeLessThan(1e-3);
  expect(messagesOf(whole)).not.toMatch(/account/);
});

test("a thick lossy layer, which moves modes further than their spacing, loses none", async () => {
  const seabed = over({ kind: "free" }, [{ thicknessM: 300, top: fluid(1550, 1700, 1.5) }]);
  const found = await findWavenumbers(pekeris({ seabed, ...at(201) }));
  const [k1, k2] = [wavenumber(402 * Math.PI, 1500, 0), wavenumber(402 * Math.PI, 1550, 1.5)];
  const relation = (kr) => {
    const [g1, g2] = [vertical(k1, kr), vertical(k2, kr)];
    const [a, b] = [scale(g1, 100), scale(g2, 300)];
    return add(scale(mul(g1, mul(cos(a), sin(b))), 1.7), mul(g2, mul(sin(a), cos(b))));
  };
  expect(found).toHaveLength(Math.floor((100 * k1.re + 300 * k2.re) / Math.PI));
  expect(closestPair(found)).toBeGreaterThan(1e-5);
  for (const k of found) expect(distanceToZero(relation, k)).toBeLessThan(1e-9);
});

test("a half-space above gives the modes of the same ocean upside down", async () => {
  const inverted = pekeris({
    surface: { boundary: halfSpace(fluid(1700, 1500, 0.5)) },
    seabed: over({ kind: "free" }),
  });
  expect(largestGap(await findWavenumbers(inverted), await findWavenumbers(pekeris()))).toBeLessThan(1e-9);
});

test("group speed is the slope of frequency against wavenumber", async () => {
  const scenario = randomLayeredOcean(3);
  const { frequencyHz } = scenario.source;
  const tuned = (ratio) =>
    findWavenumbers({ ...scenario, source: { ...scenario.source, frequencyHz: ratio * frequencyHz } });
  const [low, high, { modes }] = [await tuned(0.9995), await tuned(1.0005), await solve(scenario)];
  for (const [m, k] of low.entries()) {
    expect(Math.abs(modes.groupSpeedMps[m] - (0.002 * Math.PI * frequencyHz) / (high[m].re - k.re))).toBeLessThan(0.1);
  }
});

test("faces that reflect nothing make no leaky modes", async () => {
  const leaky = { solver: { settings: { modes: { leakyModes: true } } } };
  const sand = fluid(1700, 1500, 0.5);
  const buried = pekeris({ seabed: over(halfSpace(sand), [{ thicknessM: 900, top: sand }]), ...leaky });
  expect(largestGap(await findWavenumbers(buried), await findWavenumbers(pekeris(leaky)))).toBeLessThan(1e-9);
  const mirror = await solve(pekeris({ bathymetry: flat(900), seabed: over(halfSpace(fluid(1500, 1000))), ...leaky }));
  expect(mirror.modes.phaseSpeedMps).toHaveLength(0);
  expect(messagesOf(mirror)).not.toMatch(/account/);
});

// Rayleigh's iteration stalls midway between the two roots of a pair, where a loose tolerance might accept it.
test.each([219, 338, 408])("twin ducts at %i Hz stay orthogonal in a preview", async (frequencyHz) => {
  const scenario = twinDucts(500, "free", frequencyHz);
  const { modes } = await solve(scenario, { accuracy: "preview", kinds: ["modes"] });
  expect(orthonormalityError(scenario, modes, Math.min(40, modes.phaseSpeedMps.length))).toBeLessThan(0.02);
});
