/** What the writers of other programs' input share. */
import { type Feature, featurePhrase, featuresOf } from "../ocean/features.ts";
import type { Medium } from "../ocean/ocean.ts";
import { rounded } from "../ocean/quantities.ts";
import type { Scenario } from "../ocean/scenario.ts";
import { tidy } from "./assemble.ts";

/** Input files by their ending, the main one first, and what they cannot hold. */
export interface Deck {
  readonly texts: Readonly<Record<string, string>>;
  readonly notes: string[];
}

export const ALONG_RANGE: readonly Feature[] = ["range-dependent-water", "sloping-seafloor", "range-dependent-seabed"];

const LONGEST_TITLE = 72;
/** Straight pieces follow a curved profile to within this, m/s. */
const STRAIGHT_TOLERANCE_MPS = 0.005;
const MOST_HALVINGS = 8;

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

/** Depths between which the medium's speed is linear, or has a linear 1/c², found by halving. */
export function straightDepths({ knotsM, at }: Medium, inverseSquare = false): number[] {
  const power = inverseSquare ? -2 : 1;
  const ends = (topM: number, bottomM: number, halvings: number): number[] => {
    const [a, b] = [topM, bottomM].map((z) => at(z).speedMps ** power);
    const error = (t: number): number =>
      Math.abs(at(topM + t * (bottomM - topM)).speedMps - (a + t * (b - a)) ** (1 / power));
    if (halvings === MOST_HALVINGS || [0.25, 0.5, 0.75].every((t) => error(t) < STRAIGHT_TOLERANCE_MPS))
      return [bottomM];
    const middleM = (topM + bottomM) / 2;
    return [...ends(topM, middleM, halvings + 1), ...ends(middleM, bottomM, halvings + 1)];
  };
  return [knotsM[0], ...knotsM.slice(1).flatMap((bottomM, i) => ends(knotsM[i], bottomM, 0))].map(tidy);
}
