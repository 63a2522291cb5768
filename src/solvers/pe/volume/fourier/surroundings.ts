/** The ocean as the march meets it: a table of columns by seafloor depth, which is renewed as the ocean changes. */
import { clamp } from "../../../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../../../ocean/ocean.ts";
import { type Relief, reliefOf } from "../../../../ocean/relief.ts";
import type { SeabedSegment } from "../../../../ocean/scenario.ts";
import { SmoothColumn } from "./medium.ts";
import type { VolumePlan } from "./plan.ts";

export class Surroundings {
  /** Rises whenever the table is renewed. */
  edition = 0;
  readonly #ocean: Ocean;
  readonly #plan: VolumePlan;
  readonly #relief: Relief;
  /** Column 0 is the source's own, so a level seafloor needs no interpolation. */
  readonly #firstDepthM: number;
  #rangeM = 0;
  #stair = "";
  #segment: SeabedSegment | undefined;

  constructor(ocean: Ocean, plan: VolumePlan) {
    [this.#ocean, this.#plan, this.#relief] = [ocean, plan, reliefOf(ocean)];
    this.#firstDepthM = ocean.seafloor.value(0);
    this.moveTo(0);
  }

  /** The water changes in stairs, each taken from its middle. Returns whether the table was renewed. */
  moveTo(rangeM: number): boolean {
    const ocean = this.#ocean;
    const { before, after, weight } = ocean.blendAt(rangeM);
    const stairs = before === after ? 0 : this.#plan.waterStairs[before];
    const stair = Math.floor(weight * stairs);
    const name = `${before} ${after} ${stair}`;
    const segment = ocean.segmentAt(rangeM);
    if (name === this.#stair && segment === this.#segment) return false;
    const [fromM, toM] = [ocean.profileRangesM[before], ocean.profileRangesM[after]];
    const middleM = stairs ? fromM + ((stair + 0.5) / stairs) * (toM - fromM) : rangeM;
    this.#rangeM = ocean.segmentAt(middleM) === segment ? middleM : rangeM;
    [this.#stair, this.#segment] = [name, segment];
    this.edition++;
    return true;
  }

  /** Where a point's seafloor falls in the table. The seafloor runs on level under the side sponges. */
  placeOf(rangeM: number, crossRangeM: number): number {
    const { halfWidthM, tableStepM, deepestM } = this.#plan;
    const depthM = Math.min(deepestM, this.#relief(rangeM, clamp(crossRangeM, -halfWidthM, halfWidthM)));
    return (depthM - this.#firstDepthM) / tableStepM;
  }

  column(j: number): SmoothColumn {
    return new SmoothColumn(this.#ocean, this.#plan, this.#rangeM, this.#firstDepthM + j * this.#plan.tableStepM);
  }
}
