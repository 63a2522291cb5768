/** What the writers of other programs' input share. */
import { linspace } from "../numerics/interpolation.ts";
import { type Feature, featurePhrase, featuresOf } from "../ocean/features.ts";
import type { Medium } from "../ocean/ocean.ts";
import { rounded } from "../ocean/quantities.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { tidy } from "./assemble.ts";
import { thinnedIndices } from "./thin.ts";

/** Input files by their ending, the main one first, and what they cannot hold. */
export interface Deck {
  readonly texts: Readonly<Record<string, string>>;
  readonly notes: string[];
}

const LONGEST_TITLE = 72;
/** Straight pieces follow a curved profile to within this, m/s. */
const STRAIGHT_TOLERANCE_MPS = 0.005;
const TRIAL_PIECES = 64;

export const numbersText = (...values: number[]): string => values.map((value) => rounded(value, 11) + 0).join(" ");

export const linesText = (lines: readonly string[]): string => `${lines.join("\n")}\n`;

/** One line of printable ASCII, so that it cannot become input. */
export const plainTitle = (title: string): string =>
  title
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/[^ -~]/g, "?")
    .slice(0, LONGEST_TITLE)
    .trim() || "Untitled";

export function featureNotes(scenario: Scenario, program: string, held: readonly Feature[]): string[] {
  const lost = featuresOf(scenario).filter((feature) => !held.includes(feature));
  return lost.length ? [`${program}'s input cannot hold, and leaves out: ${lost.map(featurePhrase).join("; ")}.`] : [];
}

/**
 * Depths between which the medium's speed is straight.
 * @param shape the function of speed that the program draws straight
 */
export function straightDepths({ knotsM, at }: Medium, shape = (speedMps: number): number => speedMps): number[] {
  const inner = knotsM.slice(1).flatMap((bottomM, i) => {
    const value = (z: number): number => shape(at(z).speedMps);
    const [topM, h] = [knotsM[i], bottomM - knotsM[i]];
    const isStraight = [0.25, 0.5, 0.75].every(
      (t) => Math.abs(value(topM + t * h) - (1 - t) * value(topM) - t * value(bottomM)) < STRAIGHT_TOLERANCE_MPS,
    );
    if (isStraight) return [bottomM];
    const depths = Array.from(linspace(topM, bottomM, TRIAL_PIECES + 1));
    return thinnedIndices(depths, depths.map(value), STRAIGHT_TOLERANCE_MPS)
      .slice(1)
      .map((k) => depths[k]);
  });
  return [knotsM[0], ...inner].map(tidy);
}
