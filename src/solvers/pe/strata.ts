/** The ocean at one range as a stack of fluids on a mesh, cheap to move along the track. Depths are in mesh steps. */
import { LOSS_TANGENT_PER_DB, speedInLayer } from "../../ocean/material.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import type { Boundary, Layer, Material, SeabedSegment } from "../../ocean/scenario.ts";
import { type Mesh, positionOn } from "./mesh.ts";
import { WaterTable } from "./water-table.ts";

/** A fluid at a point, in units of the mesh step h and the water's density. */
export class Sample {
  /** (k² − k₀²) h² */
  qRe = 0;
  qIm = 0;
  /** Re kh */
  k = 0;
  density = 1;
}

export interface Stratum {
  /** It starts where the one before ends, and may be empty. */
  bottom: number;
  /** Stands for a free or rigid boundary. */
  readonly silent: boolean;
  /** Whether its values at a given depth change when the seafloor moves. */
  readonly slides: boolean;
  sample(position: number, into: Sample): void;
}

/** Beyond a free or rigid boundary lies a fluid this much lighter or heavier than water, in which nothing travels. */
const BOUNDARY_CONTRAST = 1e6;
/** The stiffness of a thinner cell under a lid, in steps, would swamp the difference that gives its mass. */
const THINNEST_CELL = 3e-3;

export class Strata {
  /** From the top down: beyond the surface, water, the seabed's layers, the basement. */
  stack: Stratum[] = [];
  /** Under a lid, the position above which there is nothing. */
  lidAt = Number.NEGATIVE_INFINITY;
  readonly #hasLid: boolean;
  readonly #ocean: Ocean;
  readonly #mesh: Mesh;
  readonly #water: WaterTable;
  readonly #omegaStep: number;
  #segment: SeabedSegment | undefined;
  #layersTop = 0;

  constructor(ocean: Ocean, mesh: Mesh, hasLid = false) {
    this.#hasLid = hasLid;
    this.#ocean = ocean;
    this.#mesh = mesh;
    this.#water = new WaterTable(ocean, mesh);
    this.#omegaStep = 2 * Math.PI * ocean.scenario.source.frequencyHz * mesh.stepM;
  }

  /** Takes the water from this range. Returns whether it changed. */
  moveWater(rangeM: number): boolean {
    return this.#water.moveTo(rangeM);
  }

  /** Takes the surface, the seafloor and the seabed from this range. A new seabed makes a new `stack`. */
  moveBoundaries(rangeM: number): void {
    const segment = this.#ocean.segmentAt(rangeM);
    if (segment !== this.#segment) this.#restack(segment);
    const { stack } = this;
    let surface = positionOn(this.#mesh, this.#ocean.waterTopAt(rangeM));
    if (this.#hasLid) {
      surface = Math.max(surface, Math.floor(surface + THINNEST_CELL));
      this.lidAt = surface;
    }
    const seafloor = Math.max(surface, positionOn(this.#mesh, this.#ocean.seafloor.value(rangeM)));
    stack[0].bottom = surface;
    stack[1].bottom = seafloor;
    this.#layersTop = segment.fixedTopDepthM === undefined ? seafloor : positionOn(this.#mesh, segment.fixedTopDepthM);
    let bottom = this.#layersTop;
    for (let i = 0; i < segment.layers.length; i++) {
      bottom += segment.layers[i].thicknessM / this.#mesh.stepM;
      stack[i + 2].bottom = Math.max(seafloor, bottom);
    }
  }

  /** The index of the stratum that holds a position: the upper one on an interface. */
  indexAt(position: number): number {
    let index = 0;
    while (this.stack[index].bottom < position) index++;
    return index;
  }

  #restack(segment: SeabedSegment): void {
    const water = this.#water;
    const sampleWater = (position: number, into: Sample): void =>
      this.#describe(water.speedAt(position), water.attenuationAt(position), 1, into);
    let offsetM = 0;
    const layers = segment.layers.map((layer) => {
      offsetM += layer.thicknessM;
      return this.#layer(layer, offsetM - layer.thicknessM, segment.fixedTopDepthM === undefined);
    });
    this.#segment = segment;
    this.stack = [
      this.#beyond(this.#hasLid ? { kind: "free" } : this.#ocean.scenario.surface.boundary),
      { bottom: 0, silent: false, slides: false, sample: sampleWater },
      ...layers,
      this.#beyond(segment.basement),
    ];
  }

  #layer(layer: Layer, offsetM: number, followsSeafloor: boolean): Stratum {
    const { top, bottom, thicknessM, interpolation } = layer;
    if (!bottom) return this.#uniform(top);
    const waterDensity = this.#ocean.scenario.water.densityKgM3;
    const sample = (position: number, into: Sample): void => {
      const t = Math.max(0, ((position - this.#layersTop) * this.#mesh.stepM - offsetM) / thicknessM);
      this.#describe(
        speedInLayer(top.speedMps, bottom.speedMps, t, interpolation),
        (1 - t) * top.attenuationDbPerWavelength + t * bottom.attenuationDbPerWavelength,
        ((1 - t) * top.densityKgM3 + t * bottom.densityKgM3) / waterDensity,
        into,
      );
    };
    return { bottom: 0, silent: false, slides: followsSeafloor, sample };
  }

  #beyond(boundary: Boundary): Stratum {
    if (boundary.kind === "half-space") return this.#uniform(boundary.material);
    const value = new Sample();
    value.k = this.#mesh.k0 * this.#mesh.stepM;
    value.qRe = -(value.k ** 2);
    value.qIm = value.k ** 2;
    value.density = boundary.kind === "rigid" ? BOUNDARY_CONTRAST : 1 / BOUNDARY_CONTRAST;
    return constant(value, true);
  }

  #uniform({ speedMps, attenuationDbPerWavelength, densityKgM3 }: Material): Stratum {
    const value = new Sample();
    this.#describe(speedMps, attenuationDbPerWavelength, densityKgM3 / this.#ocean.scenario.water.densityKgM3, value);
    return constant(value, false);
  }

  /** k = ω / (c (1 − iδ)) */
  #describe(speedMps: number, attenuationDbPerWavelength: number, density: number, into: Sample): void {
    const delta = LOSS_TANGENT_PER_DB * attenuationDbPerWavelength;
    const k = this.#omegaStep / (speedMps * (1 + delta * delta));
    const k0 = this.#mesh.k0 * this.#mesh.stepM;
    into.qRe = k * k * (1 - delta * delta) - k0 * k0;
    into.qIm = 2 * k * k * delta;
    into.k = k;
    into.density = density;
  }
}

function constant(value: Sample, silent: boolean): Stratum {
  const sample = (_: number, into: Sample): void => {
    into.qRe = value.qRe;
    into.qIm = value.qIm;
    into.k = value.k;
    into.density = value.density;
  };
  return { bottom: Number.POSITIVE_INFINITY, silent, slides: false, sample };
}
