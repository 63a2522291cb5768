import { transfer } from "comlink";
import { clamp } from "../src/numerics/approximation/interpolation.ts";
import type { Scenario } from "../src/ocean/scenario.ts";
import type { Job } from "../src/solvers/core/contract.ts";
import { Memo } from "../src/solvers/core/memo.ts";
import { type Outline, type Prepared, prepare, type Request } from "../src/solvers/core/prepare.ts";
import type { Block, Finding } from "../src/solvers/core/results.ts";
import { nextSlice, SLICE_MS, type Slice } from "../src/solvers/core/run.ts";
import { solvers } from "../src/solvers/registry.ts";
import type { SolverOutlook } from "../src/solvers/survey.ts";
import type { RadialLosses, RadialRequest } from "../src/studies/noise/radial-types.ts";
import type { Reflection } from "../src/studies/reflection.ts";

/** Long enough for a run that was estimated to be quick to end in it, on a busy machine too. */
const QUICK_SLICE_MS = 120;
/** A worker rests while the page draws each slice, so slices grow with the run: to this, and this share of it so far. */
const LONGEST_SLICE_MS = 150;
const SLICE_SHARE = 0.25;

function buffersOf({ blocks }: Slice): ArrayBuffer[] {
  const arrays = blocks.flatMap((block) => {
    if (block.kind === "snapshot") return [block.snapshot.pressurePa, block.snapshot.linearPa];
    return block.kind === "field" ? [block.lossDb, block.pressure] : [];
  });
  return [...new Set(arrays.flatMap((array) => (array ? [array.buffer as ArrayBuffer] : [])))];
}

/** What a worker offers. The pool pulls one slice at a time, so a cancel needs no message to a busy worker. */
export class SolverService {
  readonly #memo = new Memo();
  #prepared: Prepared | undefined;
  #preparedAtMs = 0;
  #blocks: Generator<Block, void> | undefined;

  async loadFirstSolver(): Promise<void> {
    await solvers[0].load();
  }

  async prepare(scenario: Scenario, request: Request, remember: boolean): Promise<Outline> {
    this.stop();
    this.#prepared = await prepare(scenario, request, remember ? this.#memo : undefined);
    this.#preparedAtMs = performance.now();
    return this.#prepared.outline;
  }

  /** A run estimated under `quickS` starts at once, since each trip to the page and back can cost a frame. */
  async begin(
    scenario: Scenario,
    request: Request,
    remember: boolean,
    quickS: number,
  ): Promise<{ outline: Outline; slice?: Slice }> {
    const outline = await this.prepare(scenario, request, remember);
    if (!(outline.seconds < quickS)) return { outline };
    const slice = this.#take({ index: 0, count: 1 }, QUICK_SLICE_MS);
    return transfer({ outline, slice }, buffersOf(slice));
  }

  next(part: Job["part"]): Slice {
    const slice = this.#take(
      part,
      clamp(SLICE_SHARE * (performance.now() - this.#preparedAtMs), SLICE_MS, LONGEST_SLICE_MS),
    );
    return transfer(slice, buffersOf(slice));
  }

  #take(part: Job["part"], sliceMs: number): Slice {
    if (!this.#prepared) throw new Error("No run was prepared");
    this.#blocks ??= this.#prepared.start(part);
    return nextSlice(this.#blocks, sliceMs);
  }

  async confirm(findings: readonly Finding[]): Promise<readonly Finding[]> {
    return this.#prepared?.confirm(findings) ?? findings;
  }

  async radial(scenario: Scenario, request: RadialRequest): Promise<RadialLosses> {
    return (await import("../src/studies/noise/radial.ts")).radialLosses(scenario, request);
  }

  async reflection(scenario: Scenario, anglesDeg: Float64Array, rangeM: number): Promise<Reflection> {
    const { seabedReflection } = await import("../src/studies/reflection.ts");
    return seabedReflection(scenario, anglesDeg, rangeM);
  }

  async survey(scenario: Scenario): Promise<SolverOutlook[]> {
    const { surveySolvers } = await import("../src/solvers/survey.ts");
    return surveySolvers(scenario, scenario.solver.accuracy);
  }

  stop(): void {
    this.#blocks?.return();
    this.#blocks = undefined;
    this.#prepared = undefined;
  }
}
