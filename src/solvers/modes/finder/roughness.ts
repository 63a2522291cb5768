/**
 * The coherent loss at rough interfaces, to second order in the rms height σ, for gentle slopes (the approximation
 * of Kuperman and Ingenito). Each interface shifts λ = kᵣ² by a quadratic form in the mode's ψ and v = ψ′/ρ there.
 */
import {
  add,
  type Complex,
  complex,
  div,
  mul,
  scale,
  square,
  sub,
  timesI,
  ZERO,
} from "../../../numerics/complex/complex.ts";
import { isElastic, wavenumber } from "../../../ocean/material.ts";
import type { Material } from "../../../ocean/scenario.ts";
import type { Finding } from "../../core/results.ts";
import { decayRate } from "../../layers/half-space.ts";
import type { Side } from "../../layers/side.ts";
import type { Mesh } from "./mesh.ts";
import type { Root } from "./roots.ts";
import type { Waveguide } from "./waveguide.ts";

/** An interface that touches the fluid. A material is absent where that side is not a fluid. */
interface RoughFace {
  readonly node: number;
  readonly heightM: number;
  readonly above?: Material;
  readonly below?: Material;
}

/** A fluid's relative density and vertical wavenumber. */
interface Wave {
  readonly rho: number;
  readonly gamma: Complex;
}

/** Beyond this Rayleigh parameter 2σγ, the second order is no longer small. */
const MOST_RAYLEIGH = 1;

function roughFaces({ fluid, above, below, column }: Waveguide, { nodesM, media }: Mesh): RoughFace[] {
  const fluidBeyond = ({ media, boundary }: Side): Material | undefined =>
    !media.length && boundary.kind === "half-space" && !isElastic(boundary.material) ? boundary.material : undefined;
  const tops = fluid.map((medium, i) => ({
    node: media.indexOf(medium),
    heightM: medium.roughnessM,
    above: i ? fluid[i - 1].at(medium.topM) : fluidBeyond(above),
    below: medium.at(medium.topM),
  }));
  const heightM = below.media[0]?.roughnessM ?? column.belowRoughnessM;
  const floor = { node: nodesM.length - 1, heightM, above: below.inside, below: fluidBeyond(below) };
  return [...tops, floor].filter((face) => face.heightM > 0);
}

/** Against anything but a fluid, reflection falls by the factor 1 − 2σ²γ²: δλ = iσ²γ (ρv² + γ²ψ²/ρ). */
const atWall = ({ rho, gamma }: Wave, psi: Complex, v: Complex): Complex =>
  mul(timesI(gamma), add(scale(square(v), rho), scale(square(mul(gamma, psi)), 1 / rho)));

/**
 * Between fluids, a displacement ζ makes (ψ, v) jump by ζ (a v, −b ψ), with a = ρ₁ − ρ₂ and b = γ₁²/ρ₁ − γ₂²/ρ₂. That
 * jump radiates a wave ζ s upwards, which meets the same displacement again. With the term in ζ² of the jump itself,
 * the mean jump is σ² (Jψ, Jv), and δλ = σ² (v Jψ − ψ Jv).
 */
function betweenFluids(one: Wave, two: Wave, psi: Complex, v: Complex): Complex {
  const [g1, g2] = [square(one.gamma), square(two.gamma)];
  const [y1, y2] = [scale(timesI(one.gamma), 1 / one.rho), scale(timesI(two.gamma), 1 / two.rho)];
  const a = one.rho - two.rho;
  const b = sub(scale(g1, 1 / one.rho), scale(g2, 1 / two.rho));
  const s = div(scale(add(mul(b, psi), scale(mul(y2, v), a)), -1), add(y1, y2));
  const mean = scale(add(g1, g2), 0.5);
  const jumpPsi = sub(mul(sub(scale(g1, two.rho / one.rho), mean), psi), scale(mul(y1, s), a));
  const jumpV = sub(mul(sub(scale(g2, one.rho / two.rho), mean), v), mul(b, s));
  return sub(mul(v, jumpPsi), mul(psi, jumpV));
}

/** Each root's λ with the scattering loss added. */
export function withRoughness(
  guide: Waveguide,
  mesh: Mesh,
  roots: readonly Root[],
): { lambdas: Complex[]; findings: Finding[] } {
  const faces = roughFaces(guide, mesh);
  let tooRough = 0;
  const lambdas = roots.map(({ lambda, shape }) => {
    let shift = ZERO;
    let rayleigh = 0;
    for (const { node, heightM, above, below } of faces) {
      const waves = [above, below].flatMap((material): Wave[] => {
        if (!material) return [];
        const k = wavenumber(guide.omega, material.speedMps, material.attenuationDbPerWavelength);
        return [{ rho: material.densityKgM3 / guide.densityKgM3, gamma: timesI(decayRate(sub(lambda, square(k)))) }];
      });
      const [psi, v] = [0, 2].map((i) => complex(shape[4 * node + i], shape[4 * node + i + 1]));
      shift = add(
        shift,
        scale(waves[1] ? betweenFluids(waves[0], waves[1], psi, v) : atWall(waves[0], psi, v), heightM ** 2),
      );
      rayleigh = Math.max(rayleigh, ...waves.map(({ gamma }) => 2 * heightM * gamma.re));
    }
    if (rayleigh > MOST_RAYLEIGH) tooRough++;
    return add(lambda, shift);
  });
  const message = `The roughness is too high for small-height theory in ${tooRough} of the ${roots.length} modes, the steepest, so their loss is uncertain.`;
  return { lambdas, findings: tooRough ? [{ kind: "approximates", message }] : [] };
}
