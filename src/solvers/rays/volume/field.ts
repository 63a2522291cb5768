/** The field: wherever a tube sweeps over a receiver there is an eigenray, whose level the hybrid beams give. */

import { DEGREE } from "../../../numerics/angles.ts";
import type { Steps } from "../../../numerics/steps.ts";
import { angularFrequency, beamPatternOf } from "../../../ocean/source.ts";
import type { Job } from "../../core/contract.ts";
import { progress } from "../../core/progress.ts";
import type { Block } from "../../core/results.ts";
import { heardBetween } from "../reports.ts";
import { Brick, Canvas } from "./canvas.ts";
import { BLOCK, Fan, type Launch, LEAST_TORN_GAIN } from "./fan.ts";
import { beamWidthM, Level, widthOf } from "./level.ts";
import { NEPERS, PX, STATE, X, Y, Z } from "./motion.ts";
import type { Ray } from "./ray.ts";
import type { Tracer3d } from "./tracer.ts";
import { Cell, lengthOf, Stretch, sharesLeg, type Tube, tearOf, ticksOf } from "./tube.ts";

/** How far sound is carried beyond a family's last ray, in beam widths. */
const SHADOW_WIDTHS = 5;
/** Rays within about 8° of each other are of one wavefront. */
const PARALLEL_COSINE = 0.99;
/** Each worker takes this many runs of elevations. Runs are long, since each traces its neighbours' nearest rays too. */
const RUNS_PER_PART = 3;

/** Whether the wavefront doubles back at a side of a cell, judged by a ray beyond that side: so a shadow begins. */
function foldsBack({ ticks }: Ray, side: number, cell: Cell, tick: number): boolean {
  let outwards = 0;
  let cosine = 0;
  for (let i = X; i <= Z; i++) {
    outwards += (ticks[tick * STATE + i] - cell.centre(i)) * (side ? 1 : -1) * cell.alongElevation[i];
    cosine += ticks[tick * STATE + PX + i] * cell.slowness[i] * cell.speedMps ** 2;
  }
  return outwards <= 0 && cosine > PARALLEL_COSINE;
}

class Painter {
  readonly #tracer: Tracer3d;
  readonly #canvas: Canvas;
  readonly #pattern: ReturnType<typeof beamPatternOf>;
  readonly #frequencyHz: number;
  readonly #sourceSpeedMps: number;
  readonly #stretch = new Stretch();
  readonly #brick = new Brick();
  readonly #skirt = new Brick();
  readonly #beyond = new Cell();

  constructor(tracer: Tracer3d, canvas: Canvas) {
    const { source } = tracer.ocean.scenario;
    this.#tracer = tracer;
    this.#canvas = canvas;
    this.#pattern = beamPatternOf(source);
    this.#frequencyHz = source.frequencyHz;
    this.#sourceSpeedMps = tracer.ocean.waterAt(0)(source.depthM).speedMps;
  }

  /** Paints a tube's legs from `firstLeg` on, and those beyond a tear by way of its parts. */
  *paint(fan: Fan, j: number, k: number, farthestM: number, splitsLeft: number, firstLeg = 0): Steps<void> {
    this.#paintTube(fan, j, k, firstLeg);
    yield;
    const tear = splitsLeft && tearOf(fan.tube(j, k) as Tube, farthestM, LEAST_TORN_GAIN);
    if (!tear) return;
    const { parts, tubes } = fan.split(j, k);
    for (const tube of tubes) yield* this.paint(parts, ...tube, farthestM, splitsLeft - 1, Math.max(tear, firstLeg));
  }

  #paintTube(fan: Fan, j: number, k: number, firstLeg: number): void {
    const tube = fan.tube(j, k) as Tube;
    const { tickS } = tube[0];
    const level = new Level(fan, j, k, this.#frequencyHz);
    const emitted = [j, j + 1].map((i) => this.#pattern.value(fan.elevations[i] / DEGREE));
    const brick = this.#brick;
    let knownLeg = -1;
    let knownTick = -1;
    let known = 0;
    const strengthAt = (cell: Cell, leg: number, tick: number): number => {
      if (leg !== knownLeg || tick !== knownTick) {
        const intensity = level.intensity(cell, leg, tube[0].legs[leg].family, tick);
        [knownLeg, knownTick] = [leg, tick];
        known = tick * tickS * Math.sqrt((intensity * cell.speedMps) / this.#sourceSpeedMps);
      }
      return known;
    };
    this.#stretch.walk(tube, (stretch) => {
      const { from, to, leg, tick } = stretch;
      if (leg < firstLeg || !this.#canvas.meets(from.corners, to.corners)) return;
      const early = tick ? strengthAt(from, leg, tick) : 1 / this.#sourceSpeedMps;
      const late = strengthAt(to, leg, tick + 1);
      brick.states.set(from.corners);
      brick.states.set(to.corners, 4 * STATE);
      const reference = tube[0].legs[leg].phase;
      for (let i = 0; i < 4; i++) {
        const { gain, phase } = tube[i].legs[leg];
        brick.strengths[i] = early * emitted[i & 1] * gain * Math.exp(-from.corners[i * STATE + NEPERS]);
        brick.strengths[i + 4] = late * emitted[i & 1] * gain * Math.exp(-to.corners[i * STATE + NEPERS]);
        const turns = Math.round((phase - reference) / (2 * Math.PI));
        brick.phases[i] = phase - 2 * Math.PI * turns - (stretch.caustics * Math.PI) / 2;
      }
      brick.fromS = tick * tickS;
      brick.toS = brick.fromS + tickS;
      brick.causticS = (tick + stretch.causticAt) * tickS;
      brick.shadowWidths = 0;
      this.#canvas.paint(brick);
      for (let side = 0; side < 2 && !firstLeg; side++) {
        const next = level.neighbour(side, 1)?.tube;
        if (next && tick > 0 && this.#bordersShadow(tube, next, side, stretch)) this.#paintSkirt(side, stretch);
      }
    });
  }

  /** Whether the family ends at this side of the tube in open water, and not beyond a boundary. */
  #bordersShadow(tube: Tube, next: Tube, side: number, { from, to, leg, tick }: Stretch): boolean {
    if (sharesLeg(next, leg, tube[0].legs[leg].family)) {
      const [first, last] = ticksOf(next, leg);
      if (first <= tick && tick < last && this.#beyond.cut(next, leg, tick) && this.#beyond.cut(next, leg, tick + 1))
        return false;
    }
    if (!foldsBack(next[side], side, to, tick + 1) && !foldsBack(next[side + 2], side, to, tick + 1)) return false;
    return [from, to].every(({ corners }) => {
      const x = corners[side * STATE + X];
      const y = corners[side * STATE + Y];
      const z = corners[side * STATE + Z];
      return z > this.#tracer.track.waterAt(x)[0] && z < this.#tracer.relief(x, y);
    });
  }

  /** The Gaussian tail beyond one side of the brick just painted. */
  #paintSkirt(side: number, { from, to }: Stretch): void {
    const brick = this.#brick;
    const skirt = this.#skirt;
    for (let corner = 0; corner < 8; corner++) {
      const edge = (corner & 6) | side;
      skirt.states.set(brick.states.subarray(edge * STATE, (edge + 1) * STATE), corner * STATE);
      skirt.strengths[corner] = brick.strengths[edge];
      skirt.phases[corner & 3] = brick.phases[edge & 3];
      if (!(corner & 1)) continue;
      const cell = corner & 4 ? to : from;
      const depthM = SHADOW_WIDTHS * beamWidthM(widthOf(cell, true), cell.speedMps / this.#frequencyHz);
      const scale = (side ? depthM : -depthM) / lengthOf(cell.alongElevation);
      for (let i = X; i <= Z; i++) skirt.states[corner * STATE + i] += scale * cell.alongElevation[i];
    }
    Object.assign(skirt, { fromS: brick.fromS, toS: brick.toS, causticS: brick.causticS, shadowWidths: SHADOW_WIDTHS });
    this.#canvas.paint(skirt);
  }
}

export function* beamField(job: Job, tracer: Tracer3d, launch: Launch): Generator<Block, void> {
  const { scenario, grid, part, pressure } = job;
  const coherent = scenario.selection.coherence === "coherent";
  const canvas = new Canvas(grid, launch.planeM, angularFrequency(scenario.source), coherent, (x) =>
    heardBetween(tracer.ocean, x, tracer.relief(x, launch.planeM)),
  );
  const painter = new Painter(tracer, canvas);
  const total = launch.elevations.reduce((sum, sector) => sum + sector.length, 0);
  let before = 0;
  for (const elevations of launch.elevations) {
    const fan = new Fan(tracer, launch, elevations);
    for (let first = 0; first < elevations.length - 1; first += BLOCK) {
      const fraction = (before + first) / total;
      if (Math.floor(fraction * RUNS_PER_PART * part.count) % part.count !== part.index) continue;
      for (const tube of fan.row(first)) {
        for (const _ of tube ? painter.paint(fan, ...tube, launch.farthestM, launch.splits) : [undefined]) {
          yield progress(fraction);
        }
      }
    }
    before += elevations.length;
    if (!fan.cutShort) continue;
    const message = `Steep rays that were still strong after ${(launch.tickS * launch.lastTick).toPrecision(2)} s or ${tracer.tracing.mostBounces} bounces were followed no further.`;
    yield { kind: "finding", finding: { kind: "approximates", message } };
  }
  yield* canvas.blocks(pressure);
}
