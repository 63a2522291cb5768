import { arrivalsCsv } from "../formats/saving/arrivals-csv.ts";
import { toCsv } from "../formats/saving/csv.ts";
import { linspace } from "../numerics/approximation/interpolation.ts";
import { InputError } from "../ocean/errors.ts";
import { formatDistance } from "../ocean/quantities.ts";
import { describeOutcome } from "../solvers/core/results.ts";
import { seabedReflection } from "../studies/reflection.ts";
import { type Command, runOnce, scenarioFor } from "./command.ts";
import { openInput, readPointsFile } from "./files.ts";
import { COMPUTING_FLAGS, numberFlag, READING_FLAGS, textFlag } from "./flags.ts";
import { tell } from "./terminal.ts";

const arrivals: Command = {
  usage: "FILE",
  help: "the delay, amplitude, phase, angles and bounces of each path to each probe",
  flags: { ...COMPUTING_FLAGS, ...READING_FLAGS },
  takesSettings: true,
  async run(operands, given) {
    const scenario = await scenarioFor(operands, given, "arrivals");
    if (!scenario.receivers.probes.length) throw new InputError("The scenario has no probes to find arrivals at.");
    const { arrivals: probes = [] } = await runOnce(scenario, given, { kinds: ["arrivals"] });
    for (const { rangeM, depthM, outcome } of probes) {
      if (outcome !== "found") tell(`At ${formatDistance(rangeM)}, ${depthM} m deep: ${describeOutcome(outcome)}`);
    }
    return arrivalsCsv(probes);
  },
};

const reflection: Command = {
  usage: "FILE [--at ANGLES.csv]",
  help: "the seabed's plane-wave reflection against grazing angle",
  flags: {
    at: { value: "ANGLES.csv", help: "a row for each grazing_deg; every half degree by default" },
    range: { value: "METRES", help: "where along the track; 0 by default" },
    accuracy: { value: "LEVEL", help: "accepted, but the result is always converged" },
    workers: { value: "N", help: "accepted, but one thread is enough" },
    ...READING_FLAGS,
  },
  async run(operands, given) {
    const { scenario } = await openInput(operands, given);
    const at = textFlag(given, "at");
    const angles = at ? (await readPointsFile(at, ["grazing_deg"], given)).flat() : linspace(0, 90, 181);
    const { grazingDeg, lossDb, magnitude, phaseDeg, notes } = seabedReflection(
      scenario,
      angles,
      numberFlag(given, "range") ?? 0,
    );
    for (const note of notes) tell(`Approximation: ${note}`);
    const rows = Array.from(grazingDeg, (angle, i) => [angle, lossDb[i], magnitude[i], phaseDeg[i]]);
    return toCsv(["grazing_deg", "loss_db", "magnitude", "phase_deg"], rows);
  },
};

export const pathCommands: Record<string, Command> = { arrivals, reflection };
