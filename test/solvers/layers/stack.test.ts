import { expect, test } from "vitest";
import {
  abs,
  add,
  complex,
  div,
  exp,
  mul,
  ONE,
  scale,
  square,
  sub,
  timesI,
} from "../../../src/numerics/complex/complex.ts";
import { fluid, materialInLayer, wavenumber } from "../../../src/ocean/material.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { sideOf } from "../../../src/solvers/layers/side.ts";
import { LayerStack } from "../../../src/solvers/layers/stack.ts";
import { halfSpace, over, pekeris } from "../../support/oceans.ts";
import { solid } from "../../support/solids.ts";
import { vertical } from "../modes/support.ts";

const OMEGA = 200 * Math.PI;
const K = complex(OMEGA / 1500);
const horizontals = [5, 20, 45, 70, 89].map((deg) => scale(K, Math.cos((deg * Math.PI) / 180)));
const rock = solid(3200, 1700, 2200, 0.2, 0.4);

function reflections(basement, layers) {
  const column = new Ocean(pekeris({ seabed: over(basement, layers) })).columnAt(0);
  const stack = new LayerStack(sideOf(column, column.media[0], 1), {
    omega: OMEGA,
    densityKgM3: 1000,
    tolerance: 1e-7,
  });
  return horizontals.map((kr) => stack.reflection(square(kr)));
}
const largestError = (found, expected) => Math.max(...found.map((r, i) => abs(sub(r, expected[i]))));
const impedance = (kr, speedMps, densityKgM3, loss) =>
  div(complex(densityKgM3), vertical(wavenumber(OMEGA, speedMps, loss), kr));
const rayleigh = (z1, z2) => div(sub(z2, z1), add(z2, z1));

// Z = Zₚ cos² 2θₛ + Zₛ sin² 2θₛ, with θₛ from the vertical.
test.each([0, 30, 20_000])("%i m of rock on the same rock reflects as a solid half-space", (thicknessM) => {
  const exact = horizontals.map((kr) => {
    const cos2 = square(sub(ONE, scale(square(div(kr, wavenumber(OMEGA, 1700, 0.4))), 2)));
    const z = add(mul(impedance(kr, 3200, 2200, 0.2), cos2), mul(impedance(kr, 1700, 2200, 0.4), sub(ONE, cos2)));
    return rayleigh(impedance(kr, 1500, 1000, 0), z);
  });
  expect(largestError(reflections(halfSpace(rock), thicknessM ? [{ thicknessM, top: rock }] : []), exact)).toBeLessThan(
    1e-10,
  );
});

test("a fluid layer reflects as the sum of its echoes", () => {
  const exact = horizontals.map((kr) => {
    const [z1, z2, z3] = [impedance(kr, 1500, 1000, 0), impedance(kr, 1600, 1500, 0.3), impedance(kr, 1900, 2000, 0.5)];
    const echo = mul(rayleigh(z2, z3), exp(timesI(scale(vertical(wavenumber(OMEGA, 1600, 0.3), kr), 2 * 12))));
    return div(add(rayleigh(z1, z2), echo), add(ONE, mul(rayleigh(z1, z2), echo)));
  });
  const found = reflections(halfSpace(fluid(1900, 2000, 0.5)), [{ thicknessM: 12, top: fluid(1600, 1500, 0.3) }]);
  expect(largestError(found, exact)).toBeLessThan(1e-12);
});

test.each(["free", "rigid"])("lossless solids and fluids on a %s bottom reflect everything", (kind) => {
  const layers = [solid(2000, 700, 1900), fluid(1600, 1500), solid(3000, 1400, 2300)].map((top) => ({
    thicknessM: 25,
    top,
  }));
  for (const r of reflections({ kind }, layers)) expect(abs(r)).toBeCloseTo(1, 10);
});

test.each([
  ["fluid", fluid(1520, 1300, 0.2), fluid(1900, 2100, 0.8)],
  ["solid", solid(1700, 400, 1600, 0.2, 1), solid(2300, 900, 2100, 0.5, 0.5)],
])("a %s gradient is the limit of a staircase", (_, top, bottom) => {
  const layer = { thicknessM: 15, top, bottom };
  const stairs = Array.from({ length: 500 }, (_, i) => ({
    thicknessM: 0.03,
    top: materialInLayer(layer, (i + 0.5) / 500),
  }));
  expect(largestError(reflections(halfSpace(rock), [layer]), reflections(halfSpace(rock), stairs))).toBeLessThan(5e-5);
});
