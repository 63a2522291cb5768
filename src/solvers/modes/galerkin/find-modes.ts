import { legendre } from "../../../numerics/approximation/polynomial-families.ts";
import { type Complex, complex, div, sqrt } from "../../../numerics/complex/complex.ts";
import { weightedSum } from "../../../numerics/complex/complex-array.ts";
import { symmetricEigenpairs } from "../../../numerics/eigen/symmetric-eigen.ts";
import { during, relabelled, type Work } from "../../../numerics/steps.ts";
import { InputError } from "../../../ocean/errors.ts";
import type { Waveguide } from "../finder/waveguide.ts";
import type { ModeSet, ShapeSampler } from "../mode-set.ts";
import { assemble, type Integrals, integralsOf } from "./assemble.ts";
import { tiedCoefficients } from "./basis.ts";
import { bottomOf, type Domain, topOf } from "./domains.ts";

/** For each domain, a mode's Legendre coefficients, interleaved. */
type Series = readonly Float64Array[];

function seriesOf(domains: readonly Domain[], tied: readonly Float64Array[], u: Float64Array): Series {
  let start = 0;
  return domains.map(({ order }, d) => {
    const free = 2 * (order - 1);
    const series = new Float64Array(free + 4);
    series.set(u.subarray(start, start + free));
    start += free;
    for (let m = 0; m < tied.length; m++) {
      for (let i = 0; i < 4; i++) series[free + i] += tied[m][2 * d + (i >> 1)] * u[2 * m + (i & 1)];
    }
    return series;
  });
}

function samplerOf(domains: readonly Domain[], modes: readonly Series[], depthsM: Float64Array): ShapeSampler {
  const places = Array.from(depthsM, (z) => {
    const d = domains.findIndex((it) => topOf(it) <= z && z <= bottomOf(it));
    if (d < 0) return { d: 0, values: new Float64Array(0) };
    const [topM, bottomM] = [topOf(domains[d]), bottomOf(domains[d])];
    return { d, values: legendre(domains[d].order, (2 * (z - topM)) / (bottomM - topM) - 1).values };
  });
  return (mode, re, im) => {
    for (let j = 0; j < places.length; j++) {
      const { d, values } = places[j];
      ({ re: re[j], im: im[j] } = weightedSum(values, modes[mode][d], 0, 1));
    }
  };
}

/** ∫ k²φ² ρ₀/ρ dz, which is ω kᵣ dkᵣ/dω. */
function meanSquaredWavenumber(integrals: readonly Integrals[], mode: Series): Complex {
  let re = 0;
  let im = 0;
  for (const [d, { waveRe, waveIm }] of integrals.entries()) {
    const c = mode[d];
    for (let i = 0, at = 0; i < c.length; i += 2) {
      for (let j = 0; j < c.length; j += 2, at++) {
        const productRe = c[i] * c[j] - c[i + 1] * c[j + 1];
        const productIm = c[i] * c[j + 1] + c[i + 1] * c[j];
        re += waveRe[at] * productRe - waveIm[at] * productIm;
        im += waveRe[at] * productIm + waveIm[at] * productRe;
      }
    }
  }
  return complex(re, im);
}

/** The modes with `left` < Re kᵣ² ≤ `right`. */
export function* findGalerkinModes(guide: Waveguide, domains: readonly Domain[]): Work<ModeSet> {
  const { column, region, omega } = guide;
  const tied = tiedCoefficients(domains, {
    rigidTop: column.above.kind === "rigid",
    rigidBottom: column.below.kind === "rigid",
  });
  const integrals: Integrals[] = [];
  for (const domain of domains) {
    integrals.push(yield* relabelled(integralsOf(domain, guide), () => (0.1 * integrals.length) / domains.length));
  }
  const { a, b } = yield* during(0.1, 0.2, assemble(domains, integrals, tied));
  const size = tied.length;
  const pairs = yield* during(0.2, 1, symmetricEigenpairs(a, b, size));
  if (!pairs) {
    throw new InputError('The Galerkin matrices could not be diagonalised. Try another order, or the solver "modes".');
  }
  const { values, vectors } = pairs;
  // Rounding can leave a lossless mode with a little gain.
  const found = Array.from({ length: size }, (_, m) => ({
    m,
    lambda: complex(values[2 * m], Math.max(0, values[2 * m + 1])),
  }))
    .filter(({ lambda }) => lambda.re > region.left && lambda.re <= region.right)
    .map(({ m, lambda }) => ({ m, k: sqrt(lambda) }))
    .sort((x, y) => y.k.re - x.k.re);
  const modes: Series[] = [];
  for (const { m } of found) {
    modes.push(seriesOf(domains, tied, vectors.subarray(2 * m * size, 2 * (m + 1) * size)));
    yield 1;
  }
  return {
    wavenumbers: found.map(({ k }) => k),
    findings: [],
    samplerAt: (depthsM) => samplerOf(domains, modes, depthsM),
    groupSpeedMps: (mode) => omega / div(meanSquaredWavenumber(integrals, modes[mode]), found[mode].k).re,
  };
}
