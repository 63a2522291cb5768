import type { Steps } from "../../../numerics/steps.ts";
import type { LabelGrid } from "../labels.ts";
import type { StripMesh } from "./mesh.ts";
import type { SpectralTransport } from "./transport.ts";

/** Evaluates a transport's functions on a grid whose angles run from −π to π, both included. */
export class Sampler {
  readonly #transport: SpectralTransport;
  readonly #grid: Omit<LabelGrid, "values"> & { readonly rangesM: readonly number[] };
  readonly #points: { element: number; weights: number }[][];
  readonly #waves: number;
  readonly #values: number;

  constructor(
    transport: SpectralTransport,
    mesh: StripMesh,
    rangesM: readonly number[],
    sigmas: readonly number[],
    angleCount: number,
    unfilteredOrder = Infinity,
  ) {
    const { kernel, element, seriesLength, fields } = transport;
    const terms = seriesLength / 8;
    const rowStride = 4 * angleCount;
    this.#transport = transport;
    const angles = { angleCount, firstAngleRad: -Math.PI, angleStepRad: (2 * Math.PI) / (angleCount - 1) };
    this.#grid = { rangesM, sigmas, ...angles, rowStride, columnStride: rowStride * sigmas.length };
    this.#points = rangesM.map((rangeM) =>
      sigmas.map((sigma) => {
        const place = mesh.locate(rangeM, sigma);
        const weights = kernel.store(Float32Array.from(element.values(place)));
        return { element: fields[0] + 4 * place.index * element.nodes.length * seriesLength, weights };
      }),
    );
    // Higher terms are tapered, or the ripples of rough labels in one direction would spread to all.
    const taper = (n: number): number =>
      n <= unfilteredOrder ? 1 : Math.cos(((Math.PI / 2) * (n - unfilteredOrder)) / (terms - unfilteredOrder)) ** 2;
    // u = U₀ + 2 Σ (Re Uₙ cos nθ − Im Uₙ sin nθ)
    const waves = Float32Array.from({ length: 2 * terms * Math.ceil(angleCount / 2) }, (_, i) => {
      const n = (i >> 1) % terms;
      const k = Math.floor((i >> 1) / terms);
      return (n ? 2 : 1) * taper(n) * (i % 2 ? Math.sin : Math.cos)(n * Math.PI * ((2 * k) / (angleCount - 1) - 1));
    });
    this.#waves = kernel.store(waves);
    this.#values = kernel.allocate(4 * rangesM.length * this.#grid.columnStride);
  }

  /** The columns up to the first beyond `reachM`, as a view that the next call overwrites. */
  *sample(reachM = Infinity): Steps<LabelGrid> {
    const { kernel } = this.#transport;
    const { columnStride, rowStride, angleCount } = this.#grid;
    const rangesM = this.#grid.rangesM.filter((_, i, all) => i === 0 || all[i - 1] <= reachM);
    for (let i = 0; i < rangesM.length; i++) {
      for (const [j, { element, weights }] of this.#points[i].entries()) {
        kernel.call.sample(
          element,
          weights,
          this.#waves,
          angleCount,
          this.#values + 4 * (i * columnStride + j * rowStride),
        );
      }
      yield;
    }
    return { ...this.#grid, rangesM, values: kernel.f32(this.#values, rangesM.length * columnStride) };
  }
}
