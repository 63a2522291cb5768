import { expect, test } from "vitest";
import { abs, add, arg, complex, div, mul, scale, square, sub, timesI } from "../../../src/numerics/complex/complex.ts";
import { fluid, wavenumber } from "../../../src/ocean/material.ts";
import { relativeError } from "../../support/compare.ts";
import { flat, halfSpace, over, pekeris, waterOf } from "../../support/oceans.ts";
import { gridAt, messagesOf } from "../../support/runs.ts";
import { solid } from "../../support/solids.ts";
import krakenc from "./krakenc-wavenumbers.json" with { type: "json" };
import { closestPair, cos, distanceToZero, findWavenumbers, largestGap, sin, solve, vertical } from "./support.ts";

const at = (frequencyHz, depthM = 30) => ({ source: { depthM, frequencyHz } });
const between = (minPhaseSpeedMps, maxPhaseSpeedMps) => ({ selection: { minPhaseSpeedMps, maxPhaseSpeedMps } });
const rock = solid(3200, 1700, 2200, 0.2, 0.4);

// Water over a solid: ρ₂ γ₁ cos γ₁D [(kₛ² − 2kᵣ²)² + 4kᵣ² γₚγₛ] − i ρ₁ kₛ⁴ γₚ sin γ₁D = 0.
test("water over rock has the roots of its relation, the Scholte wave first", async () => {
  const found = await findWavenumbers(pekeris({ bathymetry: flat(150), seabed: over(halfSpace(rock)), ...at(50) }));
  const [k1, kp, ks] = [
    [1500, 0],
    [3200, 0.2],
    [1700, 0.4],
  ].map(([c, loss]) => wavenumber(100 * Math.PI, c, loss));
  const relation = (kr) => {
    const [g1, gp, gs] = [k1, kp, ks].map((k) => vertical(k, kr));
    const rayleigh = add(square(sub(square(ks), scale(square(kr), 2))), scale(mul(square(kr), mul(gp, gs)), 4));
    const loading = timesI(mul(mul(square(square(ks)), gp), sin(scale(g1, 150))));
    return sub(scale(mul(mul(g1, cos(scale(g1, 150))), rayleigh), 2.2), loading);
  };
  expect(found).toHaveLength(5);
  expect(found[0].re).toBeGreaterThan(k1.re);
  expect(closestPair(found)).toBeGreaterThan(1e-3);
  for (const k of found) expect(distanceToZero(relation, k)).toBeLessThan(1e-9);
});

// A thin plate on deep water: B k⁴ = ω² (ρh + ρ_water/κ), B = E h³ / 12(1 − ν²). Thickness adds about (kh)²/15.
test("ice carries its slow flexural wave", async () => {
  const [h, omega] = [0.5, 4 * Math.PI];
  const surface = { ice: [{ thicknessM: h, top: solid(3500, 1800, 900) }] };
  const [{ re: k }] = await findWavenumbers(pekeris({ surface, ...at(2) }));
  const stiffness = (900 * 1800 ** 2 * (1 - (1800 / 3500) ** 2) * h ** 3) / 3;
  const mass = 900 * h + 1000 / Math.sqrt(k ** 2 - (omega / 1500) ** 2);
  expect((stiffness * k ** 4) / (omega ** 2 * mass)).toBeCloseTo(1, 2);
});

test("a layer of the half-space's own rock changes neither the modes nor the stress inside it", async () => {
  const grid = gridAt([1000, 2500], [50, 100, 100.001, 110, 130, 140, 160]);
  const ocean = (layers) => pekeris({ seabed: over(halfSpace(rock), layers), ...at(30, 95) });
  const [bare, layered] = [
    await solve(ocean([]), { grid }),
    await solve(ocean([{ thicknessM: 40, top: rock }]), { grid }),
  ];
  expect(relativeError(layered.field.pressure, bare.field.pressure)).toBeLessThan(1e-4);
  expect(bare.field.lossDb[2]).toBeCloseTo(bare.field.lossDb[1], 2);
  expect(messagesOf(bare)).toMatch(/normal stress/);
});

// KRAKENC (Acoustics Toolbox, May 2023) on meshes of 5 cm or finer, in single precision: [Re k, Im k] in 1/m.
const water = waterOf([0, 1510], [40, 1500], [100, 1490]);
const basalt = halfSpace(solid(3500, 1900, 2400, 0.1, 0.2));
const sand = (densityKgM3) => halfSpace(fluid(1800, densityKgM3, 0.5));
test.each(
  Object.entries({
    "slow sediment": {
      seabed: over(sand(2000), [{ thicknessM: 30, top: fluid(1450, 1400, 0.1), bottom: fluid(1480, 1400, 0.1) }]),
      ...at(200),
    },
    "solid layer": {
      seabed: over(basalt, [{ thicknessM: 30, top: solid(1800, 600, 1800, 0.3, 0.5) }]),
      ...at(50),
      ...between(450, 1890),
    },
    "solid layer with gradients": {
      seabed: over(basalt, [
        { thicknessM: 40, top: solid(1700, 300, 1800, 0.3, 0.5), bottom: solid(2000, 700, 1800, 0.3, 0.5) },
      ]),
      ...at(60),
      ...between(1300, 1890),
    },
    "leaky over rock": { seabed: over(halfSpace(rock)), ...at(50), ...between(1100, 3100) },
    ice: {
      water: waterOf([4, 1440], [100, 1450]),
      surface: { ice: [{ thicknessM: 4, top: solid(3500, 1800, 900, 0.3, 1) }] },
      seabed: over(sand(1800)),
      ...at(100),
      ...between(1300, 1800),
    },
    "rough surface": { surface: { roughnessM: 0.5 }, seabed: over(sand(1800)), ...at(200) },
    "rough seabed": {
      seabed: {
        segments: [
          {
            layers: [{ thicknessM: 10, top: fluid(1600, 1600, 0.2), roughnessM: 0.5 }],
            basement: sand(1900),
            basementRoughnessM: 0.4,
          },
        ],
      },
      ...at(200),
    },
  }),
)("%s: the wavenumbers are KRAKENC's", async (name, parts) => {
  const expected = krakenc[name].map(([re, im]) => complex(re, im));
  expect(largestGap(await findWavenumbers(pekeris({ water, ...parts })), expected)).toBeLessThan(3e-7);
});

// Each bounce, 2D kᵣ/γ apart, keeps 1 − 2σ²γ² of the amplitude: Im k = σ²γ³ / (D kᵣ).
test("a rough surface attenuates each mode as its reflection coefficient says", async () => {
  const ocean = (roughnessM) => pekeris({ surface: { roughnessM }, seabed: over({ kind: "free" }) });
  for (const [m, k] of (await findWavenumbers(ocean(0.2))).entries()) {
    expect((k.im * 100 * k.re) / (0.04 * (((m + 1) * Math.PI) / 100) ** 3)).toBeCloseTo(1, 4);
  }
  expect(messagesOf(await solve(ocean(3)))).toMatch(/roughness is too high/);
});

test("a table of a half-space's reflection gives that half-space's modes", async () => {
  const [k1, k2] = [wavenumber(200 * Math.PI, 1500, 0), wavenumber(200 * Math.PI, 1700, 0.5)];
  const rows = Array.from({ length: 361 }, (_, i) => {
    const angle = (i * Math.PI) / 720;
    const [water, seabed] = [complex(1.5 * k1.re * Math.sin(angle)), vertical(k2, scale(k1, Math.cos(angle)))];
    const r = div(sub(water, seabed), add(water, seabed));
    return { grazingDeg: i / 4, magnitude: abs(r), phaseDeg: i ? (arg(r) * 180) / Math.PI : -180 };
  });
  const tabulated = await findWavenumbers(pekeris({ seabed: over({ kind: "table", rows }), ...between(1400, 1690) }));
  expect(largestGap(tabulated, await findWavenumbers(pekeris()))).toBeLessThan(1e-6);
});

test("a source in a solid is refused, and roughness behind one is reported", async () => {
  await expect(solve(pekeris({ seabed: over(halfSpace(rock)), ...at(50, 110) }))).rejects.toThrow(/inside a solid/);
  const surface = { roughnessM: 0.3, ice: [{ thicknessM: 2, top: solid(3500, 1800, 900) }] };
  expect(messagesOf(await solve(pekeris({ surface })))).toMatch(/far side of a solid/);
});
