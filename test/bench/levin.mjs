// Levin's gain over direct quadrature at equal error, on one frequency of the seafloor's echo from 4900 m.
import {
  abs,
  add,
  complex,
  div,
  exp,
  mul,
  scale,
  sqrt,
  square,
  sub,
  timesI,
} from "../../dist/src/numerics/complex/complex.js";
import { entry } from "../../dist/src/numerics/complex/complex-array.js";
import { gaussLegendre } from "../../dist/src/numerics/quadrature/gauss-legendre.js";
import { couplingAt } from "../../dist/src/solvers/scattering/seafloor/coupling.js";
import { freeField } from "../solvers/scattering/seafloor/cases.mjs";
import { finish } from "../support/steps.mjs";
import { printTable } from "./table.mjs";
import { cpuMsSince } from "./timing.mjs";

const [HEIGHT_M, WAVENUMBERS, TOLERANCE] = [4900, 100, 2e-4];

/** k² g_κ e^(−2ikz), with g_κ = (i/2π) exp(izγ) ∫ exp(−zx) dx/√((γ + ix)² + K²) and γ = √(4k² − K²). */
function closedForm(k, K) {
  const gamma = sqrt(sub(scale(square(k), 4), complex(K * K)));
  const { nodes, weights } = gaussLegendre(60);
  const integral = nodes.reduce((sum, t, i) => {
    const root = sqrt(add(square(add(gamma, complex(0, (15 * (1 + t)) / HEIGHT_M))), complex(K * K)));
    return add(sum, div(complex((15 * weights[i] * Math.exp(-15 * (1 + t))) / HEIGHT_M), root));
  }, complex(0));
  const carrier = exp(timesI(scale(sub(gamma, scale(k, 2)), HEIGHT_M)));
  return scale(timesI(mul(mul(square(k), carrier), integral)), 0.5 / Math.PI);
}

function measure(hertz, quadrature) {
  const omega = complex(2 * Math.PI * hertz, Math.log(50) / 20);
  const k = scale(omega, 1 / 1500);
  const wavenumbers = Float64Array.from({ length: WAVENUMBERS }, (_, i) => (1.8 * k.re * i) / WAVENUMBERS);
  const scene = freeField(HEIGHT_M, 4 * HEIGHT_M, quadrature);
  const before = process.cpuUsage();
  let [coupling, cpuMs, runs] = [undefined, 0, 0];
  for (; cpuMs < 1000; runs++) {
    coupling = finish(couplingAt(scene, omega, wavenumbers, TOLERANCE));
    cpuMs = cpuMsSince(before);
  }
  const errors = [...wavenumbers].map((K, i) => abs(sub(div(entry(coupling.values, i), closedForm(k, K)), complex(1))));
  return { q: k.re * HEIGHT_M, ms: cpuMs / runs, points: coupling.points, error: Math.max(...errors) };
}

export default function levin() {
  for (const quadrature of ["levin", "direct"]) measure(200, quadrature);
  const rows = [5, 50, 200, 1000, 4000].map((hertz) => {
    const pair = [measure(hertz, "levin"), measure(hertz, "direct")];
    return [
      hertz,
      pair[0].q.toFixed(0),
      ...pair.map(({ error }) => error.toExponential(1)),
      ...pair.map(({ points }) => points),
      ...pair.map(({ ms }) => ms.toFixed(1)),
      (pair[1].ms / pair[0].ms).toFixed(1),
    ];
  });
  printTable(
    `Levin against direct quadrature: ${WAVENUMBERS} wavenumbers, greatest relative error from the closed form`,
    [
      ["Hz", "q = kz", "Levin error", "Direct error", "Levin points", "Direct points", "Levin ms", "Direct ms", "Gain"],
      ...rows,
    ],
  );
}
