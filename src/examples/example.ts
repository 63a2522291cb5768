import { createScenario } from "../ocean/restore.ts";
import type { Material, Profile, Scenario, ScenarioInput, View } from "../ocean/scenario.ts";

/** A named scenario. Its note is a sentence on what to look for. */
export interface Example {
  /** Used on the command line: never renamed. */
  readonly id: string;
  readonly topic: string;
  readonly scenario: Scenario;
  /** What the page shows first, so that the point of the note is in sight. */
  readonly opensOn?: View;
}

type Described = ScenarioInput & { title: string; note: string };
type Pair = readonly [number, number];

export const example = (id: string, topic: string, input: Described | (() => Described), opensOn?: View): Example => {
  let scenario: Scenario | undefined;
  return {
    id,
    topic,
    /** Made when first wanted, since a command needs only one. */
    get scenario() {
      scenario ??= createScenario(typeof input === "function" ? input() : input);
      return scenario;
    },
    opensOn,
  };
};

/** From [depth, speed] pairs. */
export const profile = (pairs: readonly Pair[], rangeM = 0): Profile => ({
  rangeM,
  points: pairs.map(([depthM, speedMps]) => ({ depthM, speedMps })),
});

/** From [range, depth] pairs. */
export const seafloor = (...pairs: Pair[]): Scenario["bathymetry"] => ({
  points: pairs.map(([rangeM, depthM]) => ({ rangeM, depthM })),
});

export const halfSpace = (material: Material): ScenarioInput["seabed"] => ({
  segments: [{ basement: { kind: "half-space", material } }],
});

/** Munk (1974): c = 1500 [1 + 0.00737 (η − 1 + e^(−η))], η = 2 (z − 1300) / 1300, to 0.01 m/s. */
export const munkProfile = (): Profile =>
  profile(
    [0, 250, 500, 850, 1300, 1900, 2700, 3700, 5000].map((z) => {
      const eta = (2 * (z - 1300)) / 1300;
      return [z, Math.round(150_000 * (1 + 0.00737 * (eta - 1 + Math.exp(-eta)))) / 100];
    }),
  );
