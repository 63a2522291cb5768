/**
 * The depth mesh at one range: spectral elements that end on every interface, fluids first and solids below.
 * Lengths are in units of 1/k₀ and densities in those of water, which makes ω = 1.
 * A fluid node holds the pressure p; a solid node holds the vertical displacement w and then v = ∂u/∂r.
 */

import { type Complex, complex, div, polar, scale, square, sub, ZERO } from "../../../numerics/complex/complex.ts";
import { LobattoElement } from "../../../numerics/elements/lobatto-element.ts";
import { isElastic, wavenumber } from "../../../ocean/material.ts";
import type { Medium, Ocean } from "../../../ocean/ocean.ts";
import type { Material } from "../../../ocean/scenario.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import { asFluid } from "../../layers/fluid-column.ts";
import { hasFaintShear } from "./faint-shear.ts";
import { STEEP_SHEAR_LOSS } from "./shear-loss.ts";

export const ELEMENT_DEGREE = 6;
export const NODES = ELEMENT_DEGREE + 1;
export const LOBATTO = new LobattoElement(ELEMENT_DEGREE);

/** The absorbing layer's depth axis is turned into the complex plane by this angle. Empirical. */
const ABSORBER_TURN = Math.PI / 5;
/** A thinner slab, in units of 1/k₀, joins its neighbour; land is covered by this much water. */
const THINNEST = 1e-3;

export interface MeshRule {
  readonly k0: number;
  /** The longest element in a material, m. */
  lengthM(material: Material): number;
  /** Where the absorbing layer starts, if the seabed ends in a half-space. */
  readonly floorM: number;
  readonly absorbersM: readonly number[];
}

export interface Moduli {
  readonly density: number;
  /** λ + 2μ */
  readonly axial: Complex;
  readonly lambda: Complex;
  readonly mu: Complex;
}

export interface Element {
  readonly topM: number;
  readonly bottomM: number;
  readonly slab: Slab;
  /** dz/dx, which is complex in the absorbing layer. */
  readonly jacobian: Complex;
  /** The index of its first unknown. */
  readonly first: number;
  /** At each node. */
  readonly moduli: readonly Moduli[];
}

export interface DepthMesh {
  readonly fluid: readonly Element[];
  readonly solid: readonly Element[];
  readonly widths: Int32Array;
  /** The unknowns that a boundary holds at zero. */
  readonly pinned: readonly number[];
  readonly moduliOf: (material: Material) => Moduli;
}

interface Slab extends Pick<Medium, "topM" | "bottomM" | "knotsM" | "elastic" | "at"> {
  readonly absorbs?: boolean;
}

function slabsAt(ocean: Ocean, rule: MeshRule, rangeM: number): Slab[] {
  const { media, below, bottomM } = ocean.columnAt(rangeM);
  const thinnestM = THINNEST / rule.k0;
  let given: Slab[] = [...media];
  if (below.kind === "half-space") {
    const elastic = isElastic(below.material);
    const at = (): Material => below.material;
    given.push({ topM: bottomM, bottomM: rule.floorM, knotsM: [], elastic, at, absorbs: false });
    for (const lengthM of rule.absorbersM) {
      const topM = given[given.length - 1].bottomM;
      given.push({ topM, bottomM: topM + lengthM, knotsM: [], elastic, at, absorbs: true });
    }
  }
  if (hasFaintShear(ocean.segmentAt(rangeM))) {
    given = given.map((slab) => (slab.elastic ? { ...slab, elastic: false, at: (z) => asFluid(slab.at(z)) } : slab));
  }
  const slabs: Slab[] = [];
  let topM = 0;
  for (const slab of given) {
    if (slab.bottomM - topM < 2 * thinnestM) continue;
    if (!slabs.length && slab.elastic) break;
    slabs.push(slab.topM === topM ? slab : { ...slab, topM });
    topM = slab.bottomM;
  }
  if (slabs.length) return slabs;
  const film = { topM: 0, bottomM: thinnestM, knotsM: [], elastic: false, at: ocean.waterAt(rangeM) };
  const land = given.filter((slab) => slab.bottomM >= 2 * thinnestM);
  return [film, ...land.map((slab, i) => (i ? slab : { ...slab, topM: thinnestM }))];
}

function elementCount({ topM, bottomM, at, absorbs }: Slab, rule: MeshRule): number {
  return absorbs ? 1 : Math.ceil((bottomM - topM) / Math.min(rule.lengthM(at(topM)), rule.lengthM(at(bottomM))));
}

/** How many fluid and solid elements the mesh at a range has, without making it. */
export function elementCountsAt(ocean: Ocean, rule: MeshRule, rangeM: number): { fluid: number; solid: number } {
  const counts = { fluid: 0, solid: 0 };
  for (const slab of slabsAt(ocean, rule, rangeM)) counts[slab.elastic ? "solid" : "fluid"] += elementCount(slab, rule);
  return counts;
}

export const depthOfNode = ({ topM, bottomM }: Pick<Element, "topM" | "bottomM">, node: number): number =>
  topM + ((bottomM - topM) * (1 + LOBATTO.nodes[node])) / 2;

function leastShearLossAt(ocean: Ocean, rangeM: number): (material: Material) => number {
  const { belowMps, dbPerSlopeSquared, mostDb } = STEEP_SHEAR_LOSS;
  const { basement } = ocean.segmentAt(rangeM);
  const lossDb = rangeM ? Math.min(mostDb, dbPerSlopeSquared * ocean.seafloor.derivative(rangeM) ** 2) : 0;
  const halfSpace = basement.kind === "half-space" && basement.material;
  return (material) => (material !== halfSpace && material.shearSpeedMps < belowMps ? lossDb : 0);
}

/** Remembers the last material, since most slabs are uniform. */
function moduliMaker(
  omegaOverK0: number,
  leastShearLoss: (material: Material) => number,
): (material: Material) => Moduli {
  let last: { material: Material; moduli: Moduli } | undefined;
  return (material) => {
    if (material === last?.material) return last.moduli;
    const density = material.densityKgM3 / 1000;
    const modulus = (speedMps: number, loss: number): Complex =>
      speedMps ? div(complex(density), square(wavenumber(omegaOverK0, speedMps, loss))) : ZERO;
    const axial = modulus(material.speedMps, material.attenuationDbPerWavelength);
    const shearLoss = Math.max(material.shearAttenuationDbPerWavelength, leastShearLoss(material));
    const mu = modulus(material.shearSpeedMps, shearLoss);
    last = { material, moduli: { density, axial, mu, lambda: sub(axial, scale(mu, 2)) } };
    return last.moduli;
  };
}

export function meshAt(ocean: Ocean, rule: MeshRule, rangeM: number): DepthMesh {
  const { source, surface } = ocean.scenario;
  const moduliOf = moduliMaker(angularFrequency(source) / rule.k0, leastShearLossAt(ocean, rangeM));
  const [fluid, solid]: Element[][] = [[], []];
  const widths = [0];
  for (const slab of slabsAt(ocean, rule, rangeM)) {
    const count = elementCount(slab, rule);
    const lengthM = (slab.bottomM - slab.topM) / count;
    const jacobian = polar((rule.k0 * lengthM) / 2, slab.absorbs ? ABSORBER_TURN : 0);
    const stride = slab.elastic ? 2 : 1;
    if (slab.elastic && !solid.length) widths.push(1, 1);
    for (let i = 0; i < count; i++) {
      const span = {
        topM: slab.topM + i * lengthM,
        bottomM: i === count - 1 ? slab.bottomM : slab.topM + (i + 1) * lengthM,
      };
      const moduli: Moduli[] = [];
      for (let node = 0; node < NODES; node++) moduli.push(moduliOf(slab.at(depthOfNode(span, node))));
      const first = widths.length - stride;
      (slab.elastic ? solid : fluid).push({ topM: span.topM, bottomM: span.bottomM, slab, jacobian, first, moduli });
      for (let width = stride; width < stride * NODES; width++) widths.push(width);
    }
  }
  const { kind } = ocean.segmentAt(rangeM).basement;
  const last = widths.length - 1;
  const pinned = surface.boundary.kind === "free" ? [0] : [];
  if (solid.length && kind !== "free") pinned.push(last - 1, last);
  if (!solid.length && kind !== "rigid") pinned.push(last);
  return { fluid, solid, widths: Int32Array.from(widths), pinned, moduliOf };
}

/** The element of a run that holds a depth, or else the nearest. The upper one has an interface. */
export function elementAt(run: readonly Element[], depthM: number): Element {
  let low = 0;
  for (let high = run.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (depthM <= run[middle].bottomM) high = middle;
    else low = middle + 1;
  }
  return run[low];
}

/** Writes an element's basis functions at a depth, or at its nearer end, to `values`, and returns it. */
export function basisAt({ topM, bottomM }: Element, depthM: number, values: Float64Array): Float64Array {
  const x = (2 * depthM - topM - bottomM) / (bottomM - topM);
  return LOBATTO.basisAt(Math.max(-1, Math.min(1, x)), values);
}

export const middleOf = ({ moduli }: Element): Moduli => moduli[ELEMENT_DEGREE / 2];

/** Cuts a run of elements where those of another end. A piece beyond the other run goes with its nearest element. */
export function eachOverlap(
  run: readonly Element[],
  others: readonly Element[],
  visit: (own: Element, other: Element, topM: number, bottomM: number) => void,
): void {
  let j = 0;
  for (const own of run) {
    for (let topM = own.topM; topM < own.bottomM; ) {
      while (j < others.length - 1 && others[j].bottomM <= topM) j++;
      const other = others[j];
      const nextM = topM < other.topM ? other.topM : topM < other.bottomM ? other.bottomM : own.bottomM;
      const bottomM = Math.min(own.bottomM, nextM);
      visit(own, other, topM, bottomM);
      topM = bottomM;
    }
  }
}
