/** The receivers' plane, on which each stretch of a tube paints its path's share of the sound. */
import { intervalOf } from "../../../numerics/approximation/interpolation.ts";
import type { Grid } from "../../../ocean/receivers.ts";
import { NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import { type FieldBlock, SILENCE_DB } from "../../core/results.ts";
import { PX, PY, PZ, STATE, X, Y, Z } from "./motion.ts";

/** Eight corners: bits 0 and 1 as in a Tube, and bit 2 for the later tick. */
export class Brick {
  readonly states = new Float64Array(8 * STATE);
  /** Amplitude × travel time, which is steady where the amplitude is not. */
  readonly strengths = new Float64Array(8);
  /** Added by bounces and caustics. */
  readonly phases = new Float64Array(4);
  fromS = 0.5;
  toS = 0.5;
  causticS = 0.5;
  /** If not 0, the brick reaches into a shadow: its corners with bit 0 set are this many beam widths deep. */
  shadowWidths = 0.5;
}

/** Kuhn's six tetrahedra, by their two corners other than 0 and 7. They meet those of the next brick face to face. */
const TETRAHEDRA = [1, 3, 1, 5, 2, 3, 2, 6, 4, 5, 4, 6];
/** Moves the receivers off the faces that symmetry would put them on. */
const NUDGE_M = 1.234567e-7;
const POINTS_PER_BLOCK = 100_000;

export class Canvas {
  readonly #rangesM: Float64Array;
  readonly #depthsM: Float64Array;
  readonly #planeM: number;
  readonly #omega: number;
  readonly #coherent: boolean;
  /** The depths between which each column is wet. */
  readonly #waterM: (readonly [number, number])[];
  /** Pressure, or intensity in the real part. */
  readonly #sum: Float64Array;
  readonly #corners = Int32Array.of(0, 0, 0, 7);
  /** For each corner of a tetrahedron: its weight at the first corner's (x, z) in the plane, then d/dx and d/dz. */
  readonly #weights = new Float64Array(12);

  constructor(grid: Grid, planeM: number, omega: number, coherent: boolean, waterAt: (x: number) => [number, number]) {
    this.#rangesM = grid.rangesM.map((x) => Math.max(x, NEAREST_DISTANCE_M) + NUDGE_M);
    this.#depthsM = grid.depthsM;
    this.#planeM = planeM;
    this.#omega = omega;
    this.#coherent = coherent;
    this.#waterM = Array.from(grid.rangesM, waterAt);
    this.#sum = new Float64Array(2 * grid.rangesM.length * grid.depthsM.length);
  }

  /** Whether the volume between two cells' corners reaches the plane at some column. */
  meets(from: Float64Array, to: Float64Array): boolean {
    let above = 0;
    let near = Infinity;
    let far = -Infinity;
    for (let at = 0; at < 4 * STATE; at += STATE) {
      above += Number(from[at + Y] > this.#planeM) + Number(to[at + Y] > this.#planeM);
      near = Math.min(near, from[at + X], to[at + X]);
      far = Math.max(far, from[at + X], to[at + X]);
    }
    return above > 0 && above < 8 && this.#rangesM[firstFrom(this.#rangesM, near)] <= far;
  }

  paint(brick: Brick): void {
    for (let i = 0; i < TETRAHEDRA.length; i += 2) {
      this.#corners[1] = TETRAHEDRA[i];
      this.#corners[2] = TETRAHEDRA[i + 1];
      let above = 0;
      let near = Infinity;
      let far = -Infinity;
      for (let m = 0; m < 4; m++) {
        const at = this.#corners[m] * STATE;
        above += Number(brick.states[at + Y] > this.#planeM);
        near = Math.min(near, brick.states[at + X]);
        far = Math.max(far, brick.states[at + X]);
      }
      if (above === 0 || above === 4 || !this.#weigh(brick.states)) continue;
      for (let column = firstFrom(this.#rangesM, near); this.#rangesM[column] <= far; column++) {
        this.#paintColumn(brick, column);
      }
    }
  }

  /** Finds the barycentric weights; false if the tetrahedron is flat, as some are at the source. */
  #weigh(s: Float64Array): boolean {
    const w = this.#weights;
    w[0] = 1;
    w[1] = w[2] = 0;
    for (let m = 1; m < 4; m++) {
      const own = this.#corners[m] * STATE;
      const a = this.#corners[(m % 3) + 1] * STATE;
      const b = this.#corners[((m + 1) % 3) + 1] * STATE;
      const nx = (s[a + Y] - s[Y]) * (s[b + Z] - s[Z]) - (s[a + Z] - s[Z]) * (s[b + Y] - s[Y]);
      const ny = (s[a + Z] - s[Z]) * (s[b + X] - s[X]) - (s[a + X] - s[X]) * (s[b + Z] - s[Z]);
      const nz = (s[a + X] - s[X]) * (s[b + Y] - s[Y]) - (s[a + Y] - s[Y]) * (s[b + X] - s[X]);
      const volume = nx * (s[own + X] - s[X]) + ny * (s[own + Y] - s[Y]) + nz * (s[own + Z] - s[Z]);
      if (!(Math.abs(volume) > 1e-18)) return false;
      w[3 * m] = (ny * (this.#planeM - s[Y])) / volume;
      w[3 * m + 1] = nx / volume;
      w[3 * m + 2] = nz / volume;
      for (let i = 0; i < 3; i++) w[i] -= w[3 * m + i];
    }
    return true;
  }

  /** The delay at x is Σ wᵢ (tᵢ + pᵢ·(x − xᵢ)/2), which is exact for any quadratic wavefront. */
  #paintColumn(brick: Brick, column: number): void {
    const { states: s } = brick;
    const w = this.#weights;
    const x = this.#rangesM[column];
    let [top, bottom] = [-Infinity, Infinity];
    for (let m = 0; m < 12; m += 3) {
      const zero = s[Z] - (w[m] + w[m + 1] * (x - s[X])) / w[m + 2] + NUDGE_M;
      if (w[m + 2] > 0) top = Math.max(top, zero);
      else if (w[m + 2] < 0) bottom = Math.min(bottom, zero);
      else if (w[m] + w[m + 1] * (x - s[X]) < 0) return;
    }
    top = Math.max(top, this.#waterM[column][0]);
    bottom = Math.min(bottom, this.#waterM[column][1]);
    if (!(top < bottom)) return;
    const depths = this.#depthsM;
    for (let row = firstFrom(depths, top); row < depths.length && depths[row] < bottom; row++) {
      const z = depths[row];
      let delayS = 0;
      let strength = 0;
      let phase = 0;
      let outwards = 0;
      for (let m = 0; m < 4; m++) {
        const corner = this.#corners[m];
        const at = corner * STATE;
        const weight = w[3 * m] + w[3 * m + 1] * (x - s[X]) + w[3 * m + 2] * (z - s[Z]);
        const lead =
          s[at + PX] * (x - s[at + X]) + s[at + PY] * (this.#planeM - s[at + Y]) + s[at + PZ] * (z - s[at + Z]);
        delayS += weight * ((corner & 4 ? brick.toS : brick.fromS) + lead / 2);
        strength += weight * brick.strengths[corner];
        phase += weight * brick.phases[corner & 3];
        outwards += weight * (corner & 1);
      }
      const amplitude = (strength / delayS) * (brick.shadowWidths ? shadowTail(outwards * brick.shadowWidths) : 1);
      const point = 2 * (column * depths.length + row);
      if (this.#coherent) {
        phase += this.#omega * delayS - (delayS > brick.causticS ? Math.PI / 2 : 0);
        this.#sum[point] += amplitude * Math.cos(phase);
        this.#sum[point + 1] += amplitude * Math.sin(phase);
      } else this.#sum[point] += amplitude * amplitude;
    }
  }

  *blocks(withPressure: boolean): Generator<FieldBlock, void> {
    const rows = this.#depthsM.length;
    const columns = Math.ceil(POINTS_PER_BLOCK / rows);
    for (let firstColumn = 0; firstColumn < this.#rangesM.length; firstColumn += columns) {
      const sum = this.#sum.subarray(2 * rows * firstColumn, 2 * rows * (firstColumn + columns));
      const lossDb = new Float32Array(sum.length / 2).map((_, i) => {
        const intensity = this.#coherent ? sum[2 * i] ** 2 + sum[2 * i + 1] ** 2 : sum[2 * i];
        return Math.min(SILENCE_DB, -10 * Math.log10(intensity));
      });
      const pressure = withPressure && this.#coherent ? new Float32Array(sum) : undefined;
      yield { kind: "field", firstColumn, lossDb, pressure };
    }
  }
}

/** The amplitude u widths beyond a family's last ray, relative to that on it: a fit to √erfc(u/√2). */
const shadowTail = (u: number): number => Math.exp(-0.5 * u * (0.717 + 0.416 * u));

/** The first index whose value is at least x, or the length. */
function firstFrom(values: Float64Array, x: number): number {
  if (x > values[values.length - 1]) return values.length;
  const i = intervalOf(values, x);
  return values[i] >= x ? i : i + 1;
}
