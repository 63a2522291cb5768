/** The ocean that the targets lie in, made the same at every range, and its exact field by wavenumber integration. */
import type { Steps } from "../../../numerics/steps.ts";
import { type Column, Ocean } from "../../../ocean/ocean.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Material, Scenario, SeabedSegment } from "../../../ocean/scenario.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import { Memo } from "../../core/memo.ts";
import type { Accuracy, Block } from "../../core/results.ts";
import { implementation as wavenumber } from "../../wavenumber/run.ts";

const unsheared = (material: Material): Material => ({ ...material, shearSpeedMps: 0 });

const fluidSegment = ({ layers, basement, ...rest }: SeabedSegment): SeabedSegment => ({
  ...rest,
  layers: layers.map((it) => ({ ...it, top: unsheared(it.top), bottom: it.bottom && unsheared(it.bottom) })),
  basement: basement.kind === "half-space" ? { ...basement, material: unsheared(basement.material) } : basement,
});

export class LevelOcean extends Ocean {
  readonly column: Column;

  /** The column at one range, with the seafloor at a given depth. */
  constructor(scenario: Scenario, rangeM: number, seafloorM: number, keepsShear = true) {
    const { segments } = scenario.seabed;
    super({
      ...scenario,
      bathymetry: { points: [{ rangeM: 0, depthM: seafloorM }] },
      seabed: { segments: keepsShear ? segments : segments.map(fluidSegment) },
      selection: { coherence: "coherent" },
    });
    this.column = super.columnAt(rangeM);
  }

  override columnAt(): Column {
    return this.column;
  }

  /** @param depthM of a plain point source; the scenario's own source if absent */
  #job(grid: Grid, accuracy: Accuracy, depthM?: number): Job<Record<string, never>> {
    const { source } = this.scenario;
    const own = depthM === undefined ? source : { frequencyHz: source.frequencyHz, depthM, geometry: source.geometry };
    const scenario = { ...this.scenario, source: own };
    const part = { index: 0, count: 1 };
    return {
      scenario,
      ocean: this,
      options: {},
      accuracy,
      kinds: ["field"],
      grid,
      pressure: true,
      part,
      memo: new Memo(),
    };
  }

  estimate(grid: Grid, accuracy: Accuracy, depthM?: number): Estimate {
    return wavenumber.plan(this.#job(grid, accuracy, depthM));
  }

  blocks(grid: Grid, accuracy: Accuracy, depthM?: number): Generator<Block, void> {
    const job = this.#job(grid, accuracy, depthM);
    return wavenumber.run(job, wavenumber.plan(job));
  }

  /** Laid out as a Field's. */
  *pressure(grid: Grid, accuracy: Accuracy, depthM?: number): Steps<Float32Array> {
    const pressure = new Float32Array(2 * grid.rangesM.length * grid.depthsM.length);
    for (const block of this.blocks(grid, accuracy, depthM)) {
      if (block.kind === "field") pressure.set(block.pressure ?? [], 2 * block.firstColumn * grid.depthsM.length);
      yield;
    }
    return pressure;
  }
}
