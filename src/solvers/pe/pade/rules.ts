import type { Job } from "../../core/contract.ts";
import type { Accuracy } from "../../core/results.ts";
import { needsLid } from "../lid.ts";

/** What each accuracy allows each source of error. Errors are relative, in complex pressure: 0.01 is about 0.06 dB. */
export interface Rules {
  /** Summed over the whole march, for each of: the steps, the mesh and the stairs. */
  readonly error: number;
  /** For the bound on round-off in single precision, which is seldom neared. */
  readonly roundOff: number;
  /** For factors that are not brought wholly up to date, far from a stair. */
  readonly staleness: number;
  /** Angles whose amplitude has fallen below this are given up. */
  readonly faintest: number;
  /** Stairs are made for the angles that keep this much amplitude. By trial on seeded slopes, to meet each aim. */
  readonly telling: number;
  /** The steepest angle carried near the source, degrees. */
  readonly steepestDeg: number;
  /** The largest phase k_z h across a cell. */
  readonly cellPhase: number;
}

export const RULES: Readonly<Record<Accuracy, Rules>> = {
  preview: {
    error: 0.06,
    roundOff: 0.15,
    staleness: 0.03,
    faintest: 0.1,
    telling: 0.2,
    steepestDeg: 60,
    cellPhase: 1.6,
  },
  standard: {
    error: 0.008,
    roundOff: 0.02,
    staleness: 0.004,
    faintest: 0.008,
    telling: 0.2,
    steepestDeg: 75,
    cellPhase: 1.05,
  },
  fine: {
    error: 0.0015,
    roundOff: 0.0015,
    staleness: 0,
    faintest: 0.001,
    telling: 0.001,
    steepestDeg: 82,
    cellPhase: 0.7,
  },
};

export const hasLid = (job: Job): boolean => needsLid(job, RULES[job.accuracy].error);
