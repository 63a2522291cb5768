/**
 * Water over a uniform solid: for a source in the water only u, A and B_θ remain, all on the carrier e^(ik₀r).
 * The seafloor is node M. The unknowns are u at nodes 1 to M − 1, any that the seafloor adds, then A and B_θ in turn
 * from node M down.
 */
import {
  add,
  type Complex,
  complex,
  div,
  mul,
  neg,
  ONE,
  scale,
  square,
  sub,
  timesI,
} from "../../../numerics/complex/complex.ts";
import { AXISYMMETRIC, centredSlope, curvature, type Nodal, scalarRate, vectorRates, type Wave } from "./equations.ts";
import { combination, type LinearForm, NOTHING, unknown } from "./linear-form.ts";

export interface Guide {
  readonly k0: number;
  readonly stepM: number;
  /** M, and the node at which the solid's potentials are zero. */
  readonly floor: number;
  readonly base: number;
  readonly waterK: (node: number) => Complex;
  readonly compressionalK: Complex;
  readonly shearK: Complex;
  /** ρ₁/ρ₂ */
  readonly densityRatio: number;
  /** The absorbing layer's rate of decay at a node, 1/m. */
  readonly damping: (node: number) => number;
  /**
   * Whether every root is expanded about k₀, near which all the guided sound lies, and the seafloor's rows are centred.
   * The paper expands each potential's root about its own wavenumber, and its rows are one-sided.
   */
  readonly centred?: boolean;
}

export interface CoupledSystem {
  /** The rows of L in ∂r U = L U. */
  readonly rates: readonly LinearForm[];
  /** Pressure in the water and −σ_zz in the solid, on the scale of u. */
  readonly pressure: Nodal;
}

/** Centred rows add three unknowns: (1 + X/4) u at the seafloor, and A and B_θ one node above it. */
const GHOSTS = 3;
/** Stands for X u at the seafloor until that is eliminated. */
const PENDING = -1;

/** Which unknown A is at a node of the solid; B_θ is the next. */
export const solidIndex = ({ floor, centred }: Guide, node: number): number =>
  floor - 1 + (centred ? GHOSTS : 0) + 2 * (node - floor);

/** The solid's potentials, their rates below the seafloor, and the constants λ k_L²/2μ and γ = ρ₁ω²/2μ. */
interface Solid extends Record<"a" | "b" | "rateA" | "rateB", Nodal> {
  readonly lame: Complex;
  readonly gamma: Complex;
}

/** The pressure at every node of the water, and the rates of the unknowns from the seafloor's first to B_θ at node M. */
interface Seafloor {
  readonly u: Nodal;
  readonly rates: readonly LinearForm[];
}

/** n² − 1 */
const contrastOf = (reference: Complex, k: Complex): Complex => sub(square(div(k, reference)), ONE);

/** The Taylor root has a false twin at 4 − X, which would travel as a wave in a medium with n² − 1 above 4. */
const MOST_CONTRAST = 3;

/** The wavenumber about which a potential's root is expanded. */
const referenceOf = ({ centred, k0 }: Guide, k: Complex): Complex =>
  centred && contrastOf(complex(k0), k).re < MOST_CONTRAST ? complex(k0) : k;

function solidOf(guide: Guide): Solid {
  const { k0, stepM, floor, base, compressionalK, shearK } = guide;
  const [a, b] = [0, 1].map(
    (offset): Nodal =>
      (j) =>
        j < base ? unknown(solidIndex(guide, j) + offset) : NOTHING,
  );
  const inSolid = (k: Complex): Wave => ({
    k: referenceOf(guide, k),
    contrast: () => contrastOf(referenceOf(guide, k), k),
    stepM,
    closure: (inside) => (j) => (j < base ? inside(guide.centred ? j : Math.max(j, floor + 1)) : NOTHING),
  });
  const onCarrier =
    (k: Complex, f: Nodal, rate: Nodal): Nodal =>
    (j) =>
      combination([1, rate(j)], [sub(timesI(referenceOf(guide, k)), complex(guide.damping(j), k0)), f(j)]);
  const none: Nodal = () => NOTHING;
  return {
    a,
    b,
    rateA: onCarrier(compressionalK, a, scalarRate(inSolid(compressionalK), AXISYMMETRIC, a)),
    rateB: onCarrier(shearK, b, vectorRates(inSolid(shearK), AXISYMMETRIC, { z: none, r: none, theta: b }).theta),
    lame: sub(scale(square(shearK), 0.5), square(compressionalK)),
    gamma: scale(square(shearK), guide.densityRatio / 2),
  };
}

function waterRate(guide: Guide, u: Nodal): Nodal {
  const { k0, stepM, floor, centred } = guide;
  const water: Wave = {
    k: complex(k0),
    stepM,
    contrast: (j) => contrastOf(complex(k0), guide.waterK(j)),
    closure: (inside) => (j) => (j > 0 ? inside(centred ? j : Math.min(j, floor - 1)) : NOTHING),
  };
  return scalarRate(water, AXISYMMETRIC, u);
}

const withFloor =
  ({ floor }: Guide, atFloor: LinearForm, beyond = NOTHING): Nodal =>
  (j) =>
    j > floor ? beyond : j === floor ? atFloor : j > 0 ? unknown(j - 1) : NOTHING;

/** No shear stress (3.9), continuous normal stress (3.7) and continuous displacement (3.6), by forward differences. */
function oneSidedRows(guide: Guide, { a, b, rateA, rateB, lame, gamma }: Solid): Seafloor {
  const { k0, stepM, floor, shearK } = guide;
  const ik0 = complex(0, k0);
  const [aZZ, bZZ] = [a, b].map((f) => curvature(f, stepM));
  const [aZ, bZ] = [a, b].map((f) => combination([1 / stepM, f(floor + 1)], [-1 / stepM, f(floor)]));
  const shearFree = combination([ik0, aZ], [-1, bZZ(floor + 1)], [scale(square(shearK), -0.5), b(floor)]);
  const floorRateA = combination([1, rateA(floor + 1)], [stepM, shearFree]);
  const stress = combination([ik0, bZ], [neg(lame), a(floor)], [1, aZZ(floor + 1)]);
  const unloaded = combination([1, rateB(floor + 1)], [stepM, stress]);
  const floorU = combination([
    div(ONE, sub(complex(1 / stepM), scale(gamma, stepM))),
    combination([1 / stepM, unknown(floor - 2)], [1, aZ], [1, unloaded], [ik0, b(floor)]),
  ]);
  return {
    u: withFloor(guide, floorU),
    rates: [floorRateA, combination([1, unloaded], [scale(gamma, stepM), floorU])],
  };
}

/**
 * The same three conditions by centred differences, on a ghost node beyond the seafloor for each potential. The term in
 * X² would need a second ghost, and a condition that the physics does not give. So at node M each potential obeys
 * (1 + X/4) ∂r f = (ik/2) X f instead, which agrees with the interior equation to that order.
 */
function centredRows(guide: Guide, { a, b, rateA, rateB, lame, gamma }: Solid): Seafloor {
  const { k0, stepM: h, floor: m, compressionalK, shearK } = guide;
  const ik0 = complex(0, k0);
  const waterWith = (xu: LinearForm): Nodal => {
    const atFloor = combination([1, unknown(m - 1)], [-1 / 4, xu]);
    const own = sub(complex(2), scale(contrastOf(complex(k0), guide.waterK(m)), (k0 * h) ** 2));
    return withFloor(guide, atFloor, combination([(k0 * h) ** 2, xu], [own, atFloor], [-1, unknown(m - 2)]));
  };
  const [aZ, bZ] = [a, b].map((f) => centredSlope(f, h)(m));
  const [aZZ, bZZ] = [a, b].map((f) => curvature(f, h)(m));
  const shearFree = combination([ik0, aZ], [-1, bZZ], [scale(square(shearK), -0.5), b(m)]);
  const ghostRateA = combination([1, rateA(m + 1)], [2 * h, shearFree]);
  const ratesOfB = (u: Nodal): LinearForm[] => [
    combination([1, rateB(m + 1)], [2 * h, combination([ik0, bZ], [neg(lame), a(m)], [1, aZZ], [gamma, u(m)])]),
    combination([1, centredSlope(u, h)(m)], [-1, aZ], [neg(ik0), b(m)]),
  ];
  /** The rate at node M that the equation there gives, from those of the nodes above and below. */
  const rateAtFloor = (k: Complex, f: Nodal, above: LinearForm, below: LinearForm): LinearForm => {
    const reference = referenceOf(guide, k);
    const perSquare = div(ONE, square(reference));
    const contrast = contrastOf(reference, k);
    const q = scale(perSquare, 0.25 / h ** 2);
    const detuning = sub(timesI(reference), ik0);
    const xf = combination([perSquare, curvature(f, h)(m)], [contrast, f(m)]);
    const neighbours = combination([1, above], [1, below], [neg(detuning), f(m - 1)], [neg(detuning), f(m + 1)]);
    const right = combination([scale(timesI(reference), 0.5), xf], [neg(q), neighbours]);
    return combination([div(ONE, add(sub(ONE, scale(q, 2)), scale(contrast, 0.25))), right], [detuning, f(m)]);
  };
  // B_θ has two rates at node M, and X u is what makes them equal.
  const trial = ratesOfB(waterWith(unknown(PENDING)));
  const mismatch = new Map(combination([1, trial[1]], [-1, rateAtFloor(shearK, b, trial[0], rateB(m + 1))]));
  const weight = mismatch.get(PENDING) as Complex;
  mismatch.delete(PENDING);
  const xu = combination([div(complex(-1), weight), mismatch]);
  const u = waterWith(xu);
  const [ghostRateB, floorRateB] = ratesOfB(u);
  const floorRateA = rateAtFloor(compressionalK, a, ghostRateA, rateA(m + 1));
  return { u, rates: [combination([scale(ik0, 0.5), xu]), ghostRateA, ghostRateB, floorRateA, floorRateB] };
}

export function coupledSystem(guide: Guide): CoupledSystem {
  const { k0, stepM, floor, base } = guide;
  const solid = solidOf(guide);
  const { a, b, rateA, rateB, lame, gamma } = solid;
  const { u, rates: atFloor } = (guide.centred ? centredRows : oneSidedRows)(guide, solid);
  const rateU = waterRate(guide, u);
  const rates = [...Array.from({ length: floor - 1 }, (_, i) => rateU(i + 1)), ...atFloor];
  for (let j = floor + 1; j < base; j++) rates.push(rateA(j), rateB(j));

  const bR: Nodal = (j) => combination([1, rates[solidIndex(guide, j) + 1] ?? NOTHING], [complex(0, k0), b(j)]);
  const [aZZ, bRZ] = [curvature(a, stepM), centredSlope(bR, stepM)];
  const perGamma = div(ONE, gamma);
  const pressure: Nodal = (j) =>
    j <= floor ? u(j) : combination([mul(lame, perGamma), a(j)], [neg(perGamma), aZZ(j)], [neg(perGamma), bRZ(j)]);
  return { rates, pressure };
}
