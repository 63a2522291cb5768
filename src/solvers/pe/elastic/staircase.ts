import { complex, ONE } from "../../../numerics/complex/complex.ts";
import { addScaled } from "../../../numerics/complex/complex-array.ts";
import type { SkylinePencil } from "../../../numerics/linear/skyline.ts";
import { assemble } from "./assemble.ts";
import { type Echo, echoFunctions, LEAST_ECHOING_SLOPE, STEEPEST_ECHOING_SLOPE } from "./echo.ts";
import type { DepthMesh } from "./elements.ts";
import { FluxBudget } from "./flux.ts";
import { crossJump, isAbrupt } from "./jump.ts";
import type { ElasticPlan } from "./plan.ts";
import { Projector } from "./projection.ts";
import { rationalRoot } from "./root.ts";
import { applyToLoad, crossStair, evenSet, type FaceSet, oddSet, type Stair, type Tools } from "./stair.ts";

export interface Riser {
  readonly rangeM: number;
  /** Of the seafloor. */
  readonly dropM: number;
  /** The length of the stair beyond it. */
  readonly treadM: number;
  /** Of the seafloor, halfway along that stair. */
  readonly slope: number;
  readonly sameSeabed: boolean;
}

/** A riser stands alone if it is taller than this, in units of 1/k₀, and than so many of the risers that follow. */
const LONE_RISER = { height: 0.15, times: 3 };

function combination(a: Float64Array, weightA: number, b: Float64Array, weightB: number): Float64Array {
  const sum = new Float64Array(a.length);
  for (let i = 0; i < sum.length; i++) sum[i] = weightA * a[i] + weightB * b[i];
  return sum;
}

/** Chooses how the field crosses each riser of a changing ocean. Its methods spoil the pencil's factors. */
export class Staircase {
  readonly budget = new FluxBudget();
  /** Where the seabed changed abruptly. */
  readonly jumpsM: number[] = [];
  /** Whether the last crossing was of a kind that may have added flux at first order. */
  needsCheck = false;
  readonly #tools: Tools;
  readonly #functions: Echo;
  /** The drop that the even set has taken, less that which the odd set has. */
  #imbalanceM = 0;
  #wasOdd = false;
  /** Left by one riser for the next on the same slope. */
  #echo: { state: Float64Array; dropM: number; nextM: number } | undefined;

  constructor({ size, rule, water, spectrum }: ElasticPlan, pencil: SkylinePencil) {
    this.#tools = { pencil, projector: new Projector(size), root: rationalRoot(water, spectrum.slowest), k0: rule.k0 };
    this.#functions = echoFunctions(water);
  }

  /** Assembles the pencil on the mesh `to`, and returns M times the state there. */
  cross(from: Stair, to: DepthMesh, riser: Riser): Float64Array {
    const { pencil, k0 } = this.#tools;
    const abrupt = isAbrupt(from.mesh, to, k0);
    const followingM = Math.abs(riser.slope) * riser.treadM;
    const isLone = Math.abs(riser.dropM) > Math.max(LONE_RISER.height / k0, LONE_RISER.times * followingM);
    this.needsCheck = abrupt || isLone || !riser.sameSeabed;
    if (!this.needsCheck) return this.#crossSlope(from, to, riser);
    const sets = this.holdToBudget(from, riser.rangeM);
    this.budget.cross(Number.POSITIVE_INFINITY, k0 * riser.treadM);
    assemble(pencil, to);
    if (abrupt) {
      this.jumpsM.push(riser.rangeM);
      return crossJump(from, to);
    }
    // A lone riser or a change of seabed has no next riser to cancel its error, so it takes the mean of the two sets.
    const [even, odd] = this.#carry(sets, to);
    return combination(even, 0.5, odd, 0.5);
  }

  /** Scales the field down if it has more flux than it may, and returns its even and odd sets. */
  holdToBudget(field: Stair, rangeM: number): FaceSet[] {
    const { pencil, root, k0 } = this.#tools;
    const even = evenSet(field, pencil);
    const odd = oddSet(field, pencil, root);
    const factor = Math.sqrt(this.budget.allowedShare(even, odd, k0 * rangeM));
    for (const values of factor < 1 ? [field.state, even.loads, odd.values, odd.loads] : []) {
      for (let i = 0; i < values.length; i++) values[i] *= factor;
    }
    return [even, odd];
  }

  release(): void {
    this.#tools.projector.release();
  }

  #carry(sets: readonly FaceSet[], to: DepthMesh): Float64Array[] {
    return sets.map((set) => crossStair(set, to, this.#tools));
  }

  /** Risers work in pairs: the first finds the echo, and the second reflects it for both. */
  #crossSlope(from: Stair, to: DepthMesh, { rangeM, dropM, treadM }: Riser): Float64Array {
    const { pencil, root, k0 } = this.#tools;
    const isOdd = dropM && this.#imbalanceM ? dropM * this.#imbalanceM > 0 : !this.#wasOdd;
    this.#wasOdd = isOdd;
    this.#imbalanceM += isOdd ? -dropM : dropM;
    const left = this.#echo;
    const follows = left && Math.abs(left.nextM - rangeM) < 1e-6 * treadM && left.dropM * dropM > 0;
    const echo = follows ? { mesh: from.mesh, state: left.state } : undefined;
    const findsEcho = !echo && Math.abs(dropM) > LEAST_ECHOING_SLOPE * treadM;
    const sets = isOdd || findsEcho ? this.holdToBudget(from, rangeM) : [evenSet(from, pencil)];
    const echoSets = echo && [evenSet(echo, pencil), oddSet(echo, pencil, root)];
    this.budget.cross(k0 * dropM, k0 * treadM);
    assemble(pencil, to);
    if (findsEcho) {
      const [even, odd] = this.#carry(sets, to);
      const state = new Float64Array(even.length);
      const summed = applyToLoad(this.#functions.sum, combination(even, 0.5, odd, -0.5), pencil);
      addScaled(state, summed, complex(0, -1 / (k0 * Math.max(treadM, Math.abs(dropM) / STEEPEST_ECHOING_SLOPE))));
      this.#echo = { state, dropM, nextM: rangeM + treadM };
      return isOdd ? odd : even;
    }
    const right = crossStair(sets[Number(isOdd)], to, this.#tools);
    if (!echoSets) return right;
    const [even, odd] = this.#carry(echoSets, to);
    addScaled(
      right,
      pencil.times("m", applyToLoad(this.#functions.filter, combination(even, 1, odd, -1), pencil)),
      ONE,
    );
    return right;
  }
}
