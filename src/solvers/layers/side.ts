import type { Column, Medium } from "../../ocean/ocean.ts";
import type { Boundary, Material } from "../../ocean/scenario.ts";

/** What lies beyond one face of a fluid: media from the face outwards, then a boundary. */
export interface Side {
  readonly media: readonly Medium[];
  readonly boundary: Boundary;
  readonly faceM: number;
  /** The fluid at the face. */
  readonly inside: Material;
  /** +1 if outwards is down. */
  readonly direction: 1 | -1;
}

/** All that lies below (+1) or above (−1) one of the column's fluid media. */
export function sideOf(column: Column, medium: Medium, direction: 1 | -1): Side {
  const i = column.media.indexOf(medium);
  const faceM = direction > 0 ? medium.bottomM : medium.topM;
  const media = direction > 0 ? column.media.slice(i + 1) : column.media.slice(0, i).reverse();
  return { media, boundary: direction > 0 ? column.below : column.above, faceM, inside: medium.at(faceM), direction };
}

/** The material that touches the side's boundary. */
export function againstBoundary({ media, inside, direction }: Side): Material {
  const last = media.at(-1);
  return last ? last.at(direction > 0 ? last.bottomM : last.topM) : inside;
}
