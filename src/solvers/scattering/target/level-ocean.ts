/** The ocean that the targets lie in, made the same at every range, and its exact field by wavenumber integration. */
import type { Steps } from "../../../numerics/steps.ts";
import { withMaterials } from "../../../ocean/material.ts";
import { type Column, Ocean } from "../../../ocean/ocean.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import type { Material, Scenario } from "../../../ocean/scenario.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import { innerJob } from "../../core/fields.ts";
import type { Accuracy, Block } from "../../core/results.ts";
import { implementation as wavenumber } from "../../wavenumber/run.ts";

const unsheared = (material: Material): Material => ({ ...material, shearSpeedMps: 0 });

export class LevelOcean extends Ocean {
  readonly column: Column;

  /** The column at one range, with the seafloor at a given depth. */
  constructor(scenario: Scenario, rangeM: number, seafloorM: number, keepsShear = true) {
    const { segments } = scenario.seabed;
    super({
      ...scenario,
      bathymetry: { points: [{ rangeM: 0, depthM: seafloorM }] },
      seabed: { segments: keepsShear ? segments : segments.map((it) => withMaterials(it, unsheared)) },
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
    return innerJob({ ocean: this, grid, accuracy }, { ...this.scenario, source: own });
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
