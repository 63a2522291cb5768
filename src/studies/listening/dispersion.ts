import type { Scenario } from "../../ocean/scenario.ts";
import type { Request } from "../../solvers/core/prepare.ts";
import type { Modes } from "../../solvers/core/results.ts";
import { approveRuns, atFrequency, type OnProgress, spread, type Workforce } from "../workforce.ts";

/** A row for each of the lowest modes, with a value at each frequency: NaN below the mode's cutoff. */
export interface Dispersion {
  readonly frequenciesHz: Float64Array;
  readonly phaseSpeedsMps: readonly Float64Array[];
  readonly groupSpeedsMps: readonly Float64Array[];
}

/** Modes keep their order in wavenumber as the frequency changes, so they are joined by number. */
export async function dispersion(
  workforce: Workforce,
  scenario: Scenario,
  solver: string,
  frequenciesHz: Float64Array,
  mostModes: number,
  onProgress?: OnProgress<Dispersion>,
): Promise<Dispersion> {
  const request: Request = { solver, kinds: ["modes"], accuracy: "preview" };
  const frequencies = [...frequenciesHz];
  await approveRuns(workforce, frequencies.length / 2, atFrequency(scenario, Math.max(...frequencies)), request);
  const speedsAt = async (frequencyHz: number): Promise<Float64Array[]> => {
    const modes = (await workforce.run(atFrequency(scenario, frequencyHz), request)).modes as Modes;
    return [modes.phaseSpeedMps.slice(0, mostModes), modes.groupSpeedMps.slice(0, mostModes)];
  };
  const speeds = await spread(workforce, frequencies, speedsAt, (fraction) => onProgress?.(fraction));
  const count = Math.max(...speeds.map(([phase]) => phase.length));
  const [phaseSpeedsMps, groupSpeedsMps] = [0, 1].map((kind) =>
    Array.from({ length: count }, (_, mode) => Float64Array.from(speeds, (both) => both[kind][mode] ?? NaN)),
  );
  return { frequenciesHz, phaseSpeedsMps, groupSpeedsMps };
}
