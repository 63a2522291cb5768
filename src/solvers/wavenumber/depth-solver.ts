import { add, type Complex, complex, div, mul, square, sub } from "../../numerics/complex/complex.ts";
import { relabelled, type Work } from "../../numerics/steps.ts";
import { roughened } from "../layers/rough-face.ts";
import { type Face, LayerStack } from "../layers/stack.ts";
import { Chain } from "./chain.ts";
import { type Element, elementOf } from "./element.ts";
import type { Guide } from "./guide.ts";
import { SAME_DEPTH_M, type Stretch } from "./mesh.ts";
import { type Jumps, sourceJumps } from "./source-jumps.ts";

/**
 * Neighbouring receivers and the columns of the solution that stand for them. Where an element has more receivers
 * than shapes, its columns are the weights of the `shapes`, which are fewer to transform.
 */
export interface ReceiverGroup {
  readonly firstReceiver: number;
  readonly receivers: number;
  readonly firstColumn: number;
  readonly columns: number;
  readonly shapes?: Float64Array;
}

/** out[j] = Σᵢ weights[i] shapes[i][j] */
function combine(weights: Float64Array, shapes: Float64Array, count: number, out: Float64Array, to: number): void {
  for (let j = 0; j < 2 * count; j += 2) {
    let re = 0;
    let im = 0;
    for (let i = 0, at = j; at < shapes.length; i += 2, at += 2 * count) {
      re += weights[i] * shapes[at] - weights[i + 1] * shapes[at + 1];
      im += weights[i] * shapes[at + 1] + weights[i + 1] * shapes[at];
    }
    out[to + j] = re;
    out[to + j + 1] = im;
  }
}

/** One side of the fluid, with the receivers that lie in it. */
interface Beyond {
  readonly stack: LayerStack;
  readonly group: ReceiverGroup;
  faceAt(lambda: Complex): Face;
}

/** The depth-dependent Green's function: ρ (G′/ρ)′ + (k² − kᵣ²) G = −δ(z − zₛ). */
export class DepthSolver {
  readonly groups: readonly ReceiverGroup[];
  readonly columns: number;
  readonly #elements: readonly Element[];
  readonly #chain: Chain;
  /** How many elements lie above the source. */
  readonly #upper: number;
  readonly #above: Beyond;
  readonly #below: Beyond;
  readonly #jumps: (kr: Complex) => Jumps;
  readonly #weights: Float64Array;

  private constructor(guide: Guide, elements: Element[], upper: number, depthsM: Float64Array, tolerance: number) {
    const groups: ReceiverGroup[] = [];
    let firstReceiver = 0;
    let firstColumn = 0;
    const append = (receivers: number, element?: Element): void => {
      const shapes = element && receivers > element.order + 1 ? element.shapes : undefined;
      const columns = element && shapes ? element.order + 1 : receivers;
      groups.push({ firstReceiver, receivers, firstColumn, columns, shapes });
      firstReceiver += receivers;
      firstColumn += columns;
    };
    const beyond = (side: Guide["above"], inside: Float64Array, roughnessM = 0): Beyond => {
      append(inside.length);
      const distancesM = Array.from(inside, (z) => Math.abs(z - side.faceM));
      const slicing = { omega: guide.omega, densityKgM3: guide.densityKgM3, tolerance };
      const stack = new LayerStack(side, slicing, distancesM);
      const faceAt = (lambda: Complex): Face => roughened(stack.face(lambda), roughnessM, side, slicing, lambda);
      return { stack, group: groups[groups.length - 1], faceAt };
    };
    this.#above = beyond(
      guide.above,
      depthsM.filter((z) => z <= guide.above.faceM),
      guide.surfaceRoughnessM,
    );
    for (const element of elements) append(element.shapes.length / (2 * (element.order + 1)), element);
    this.#below = beyond(guide.below, depthsM.subarray(firstReceiver));
    this.groups = groups;
    this.columns = firstColumn;
    this.#elements = elements;
    this.#chain = new Chain(elements);
    this.#upper = upper;
    this.#jumps = sourceJumps(guide);
    this.#weights = new Float64Array(2 * elements.reduce((most, { order }) => Math.max(most, order + 1), 0));
  }

  /** @param tolerance the error in phase allowed across a solid layer with gradients, radians */
  static *create(guide: Guide, mesh: readonly Stretch[], depthsM: Float64Array, tolerance: number): Work<DepthSolver> {
    const elements: Element[] = [];
    const total = mesh.reduce((sum, { count }) => sum + count, 0);
    let upper = 0;
    let next = depthsM.filter((z) => z <= guide.above.faceM).length;
    for (const { medium, count, order, ...stretch } of mesh) {
      const depthAt = (i: number): number => stretch.topM + ((stretch.bottomM - stretch.topM) * i) / count;
      for (let i = 0; i < count; i++) {
        const topM = depthAt(i);
        const bottomM = depthAt(i + 1);
        const first = next;
        const endM = elements.length === total - 1 ? Infinity : bottomM;
        while (depthsM[next] <= endM && depthsM[next] < guide.below.faceM) next++;
        const making = elementOf({ medium, topM, bottomM, order }, guide, depthsM.subarray(first, next));
        elements.push(yield* relabelled(making, () => elements.length / total));
        if (bottomM <= guide.source.depthM + SAME_DEPTH_M) upper++;
        yield elements.length / total;
      }
    }
    return new DepthSolver(guide, elements, upper, depthsM, tolerance);
  }

  /** Writes the `columns` complex values at kᵣ to `out`, from index `to`. */
  solve(kr: Complex, out: Float64Array, to: number): void {
    const lambda = square(kr);
    const chain = this.#chain;
    const upper = this.#upper;
    const count = this.#elements.length;
    const { face } = chain;

    this.#enter(this.#above, lambda);
    for (let e = 0; e < upper; e++) chain.cross(e, true, lambda.re, lambda.im);
    const [p1, v1] = [complex(face[0], face[1]), complex(face[2], face[3])];
    this.#enter(this.#below, lambda);
    for (let e = count - 1; e >= upper; e--) chain.cross(e, false, lambda.re, lambda.im);
    const [p2, v2] = [complex(face[0], face[1]), complex(face[2], face[3])];

    const { pressure, flux } = this.#jumps(kr);
    const wronskian = add(mul(p1, v2), mul(p2, v1));
    const justAbove = mul(p1, div(sub(mul(flux, p2), mul(pressure, v2)), wronskian));
    const justBelow = mul(p2, div(add(mul(flux, p1), mul(pressure, v1)), wronskian));
    face[0] = justAbove.re;
    face[1] = justAbove.im;
    for (let e = upper - 1; e >= 0; e--) chain.retrace(e, true);
    this.#leave(this.#above, lambda, out, to);
    face[0] = justBelow.re;
    face[1] = justBelow.im;
    for (let e = upper; e < count; e++) chain.retrace(e, false);
    this.#leave(this.#below, lambda, out, to);

    for (let e = 0; e < count; e++) {
      const { receivers, firstColumn, shapes } = this.groups[e + 1];
      if (shapes) chain.writeWeights(e, out, to + 2 * firstColumn);
      else if (receivers) {
        chain.writeWeights(e, this.#weights, 0);
        combine(this.#weights, this.#elements[e].shapes, receivers, out, to + 2 * firstColumn);
      }
    }
  }

  #enter({ faceAt }: Beyond, lambda: Complex): void {
    const { p, v } = faceAt(lambda);
    const { face } = this.#chain;
    face[0] = p.re;
    face[1] = p.im;
    face[2] = v.re;
    face[3] = v.im;
  }

  #leave({ stack, group }: Beyond, lambda: Complex, out: Float64Array, to: number): void {
    if (!group.receivers) return;
    const { face } = this.#chain;
    const ratios = stack.profile(lambda);
    for (let j = 0, at = to + 2 * group.firstColumn; j < ratios.length; j++, at += 2) {
      out[at] = face[0] * ratios[j].re - face[1] * ratios[j].im;
      out[at + 1] = face[0] * ratios[j].im + face[1] * ratios[j].re;
    }
  }
}
