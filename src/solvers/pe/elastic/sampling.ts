/** What is read from the marched state. */
import { add, div, mul, neg } from "../../../numerics/complex/complex.ts";
import { entry, setEntry, weightedSum } from "../../../numerics/complex/complex-array.ts";
import { basisAt, type DepthMesh, type Element, elementAt, LOBATTO, NODES } from "./elements.ts";
import type { Stair } from "./stair.ts";

/** Writes −σ_rr or −σ_zz at the nodes of a solid element to `stresses`, and returns it. */
export function normalStresses(
  element: Element,
  state: Float64Array,
  axis: "rr" | "zz",
  stresses: Float64Array,
): Float64Array {
  for (let node = 0; node < NODES; node++) {
    const { axial, lambda } = element.moduli[node];
    const across = entry(state, element.first + 2 * node + 1);
    const down = div(weightedSum(LOBATTO.slopes[node], state, element.first, 2), element.jacobian);
    const stress =
      axis === "rr" ? add(mul(axial, across), mul(lambda, down)) : add(mul(lambda, across), mul(axial, down));
    setEntry(stresses, node, neg(stress));
  }
  return stresses;
}

export class Sampler {
  readonly #depthsM: Float64Array;
  readonly #bases: Float64Array[];
  readonly #values: Float64Array;
  readonly #stress = new Float64Array(2 * NODES);
  #mesh: DepthMesh | undefined;
  #elements: (Element | undefined)[] = [];

  constructor(depthsM: Float64Array) {
    this.#depthsM = depthsM;
    this.#bases = Array.from(depthsM, () => new Float64Array(NODES));
    this.#values = new Float64Array(2 * depthsM.length);
  }

  /** Pressure, or −σ_zz in a solid, at each depth; zero below a rigid or free floor. The array is reused. */
  sample({ mesh, state }: Stair): Float64Array {
    if (mesh !== this.#mesh) this.#locate(mesh);
    let stressed: Element | undefined;
    this.#values.fill(0);
    for (let j = 0; j < this.#elements.length; j++) {
      const element = this.#elements[j];
      if (!element) continue;
      const { elastic } = element.slab;
      if (elastic && element !== stressed) normalStresses(element, state, "zz", this.#stress);
      stressed = element;
      setEntry(
        this.#values,
        j,
        weightedSum(this.#bases[j], elastic ? this.#stress : state, elastic ? 0 : element.first, 1),
      );
    }
    return this.#values;
  }

  #locate(mesh: DepthMesh): void {
    const { fluid, solid } = mesh;
    this.#mesh = mesh;
    this.#elements = Array.from(this.#depthsM, (depthM, j) => {
      const element = elementAt(solid.length && depthM > solid[0].topM ? solid : fluid, depthM);
      basisAt(element, depthM, this.#bases[j]);
      return depthM <= element.bottomM ? element : undefined;
    });
  }
}
