import type { Steps } from "../../../../numerics/steps.ts";
import type { LineFilter } from "./line-filter.ts";
import type { Multiplier, RowPlaces } from "./multiplier.ts";

export interface Slice {
  /** For a matrix held whole, the smaller of its two sizes. */
  readonly rank: number;
  /** Without `alongY` the rows stay independent. */
  filter(alongY: LineFilter | undefined, alongZ: LineFilter): Steps<void>;
  /** Multiplies each row, value by value, by the multiplier at its place. */
  multiply(by: Multiplier, places: RowPlaces): Steps<void>;
  /** A view of row i, interleaved, valid until the kernel is next used. */
  row(i: number): Float64Array;
}
