import { basename } from "node:path";
import { fieldCsv, roundedLoss, toCsv } from "../formats/saving/csv.ts";
import { envelopeCsv, fanCsv, percentilesCsv, transferCsv } from "../formats/saving/study-csv.ts";
import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { Field } from "../solvers/core/results.ts";
import { describeOptions } from "../solvers/options.ts";
import { bandAverage, rangeAverage } from "../studies/averages.ts";
import { bearingFan } from "../studies/bearings.ts";
import { compareOceans } from "../studies/compare.ts";
import { compareSolvers, explain } from "../studies/compare-solvers.ts";
import { estimateError } from "../studies/convergence.ts";
import type { Difference } from "../studies/difference.ts";
import { PERCENTILES, ensemble as runEnsemble } from "../studies/ensemble.ts";
import { bandOf, channelResponse } from "../studies/listening/response.ts";
import {
  audibleSpeedUp,
  heard,
  SOUNDS,
  type SoundName,
  samplingRateHz,
  synthesise,
} from "../studies/listening/sounds.ts";
import { envelopeOf } from "../studies/listening/synthesis.ts";
import { type SettingsOf, STUDY_SCHEMAS, type StudyName, settingsFor } from "../studies/settings.ts";
import { sonarStudy } from "../studies/sonar-study.ts";
import type { Workforce } from "../studies/workforce.ts";
import { type Command, scenarioFor, tellFindings, withWorkforce } from "./command.ts";
import { openInput, readFile } from "./files.ts";
import { COMPUTING_FLAGS, type Flags, type FlagTable, flagOf, numberFlag, READING_FLAGS, textFlag } from "./flags.ts";
import { writeSaved } from "./output.ts";
import { tell } from "./terminal.ts";

interface Study<Settings> {
  readonly scenario: Scenario;
  readonly settings: Settings;
  readonly given: Flags;
  readonly workforce: Workforce;
  readonly onProgress: (fraction: number) => void;
}

type Described = Omit<Command, "run">;

/** A command whose flags include the settings of the study `name`, if it has any. */
function studyCommand<Name extends StudyName>(
  name: Name | undefined,
  { flags, ...about }: Described,
  work: (study: Study<SettingsOf<Name>>) => Promise<string>,
): Command {
  const options = name ? describeOptions({ options: STUDY_SCHEMAS[name] }) : [];
  const own: FlagTable = Object.fromEntries(
    options.map((it) => [
      flagOf(it),
      {
        value: "NUMBER",
        help: `${it.title.toLowerCase()}${it.default === undefined ? "" : `; ${it.default} by default`}`,
        own: true,
      },
    ]),
  );
  return {
    ...about,
    flags: { ...COMPUTING_FLAGS, ...READING_FLAGS, ...own, ...flags },
    takesSettings: true,
    async run(operands, given) {
      const scenario = await scenarioFor(operands, given, "field");
      const set = options.filter((it) => flagOf(it) in given).map((it) => [it.name, numberFlag(given, flagOf(it))]);
      const settings = (name && settingsFor(scenario, name, Object.fromEntries(set))) as SettingsOf<Name>;
      return withWorkforce(given, (workforce, onProgress) =>
        work({ scenario, settings, given, workforce, onProgress }),
      );
    },
  };
}

const cells = (difference: Difference | undefined): (number | string)[] =>
  difference ? [difference.medianDb, difference.p90Db].map(roundedLoss) : ["", ""];

const check = studyCommand(
  undefined,
  { usage: "FILE", help: "the field's error: of resolution, from a finer run, and of method, from a second solver" },
  async ({ scenario, workforce, onProgress }) => {
    const result = await workforce.run(scenario, { kinds: ["field"] });
    tellFindings(result.findings);
    const estimate = await estimateError(workforce, scenario, result, onProgress);
    const method = estimate?.method;
    if (!method) tell("Note: The method was not checked: no second method is both valid and quick in this ocean.");
    else if (method.averaged) tell("Note: The methods were compared after averaging intensity over ±5 % of range.");
    return toCsv(
      ["solver", "accuracy", "median_db", "p90_db", "method_db", "checked_against"],
      [[result.solver, result.accuracy, ...cells(estimate), cells(method)[0], method?.checkedAgainst ?? ""]],
    );
  },
);

const compare = studyCommand(
  undefined,
  {
    usage: "FILE [--with OTHER]",
    help: "the difference from another ocean or the pinned one; else between solvers",
    flags: { with: { value: "OTHER", help: "the earlier ocean: a file, a link or an example" } },
  },
  async ({ scenario, given, workforce, onProgress }) => {
    const other = textFlag(given, "with");
    const earlier = other ? (await openInput([other], {})).scenario : scenario.studies?.pin;
    if (!earlier) {
      const rows = await compareSolvers(workforce, scenario, onProgress);
      return toCsv(
        ["solver", "median_db", "p90_db", "why"],
        rows.map((row) => [row.solver.id, ...cells(row.difference), explain(row)]),
      );
    }
    const { changes, pointwise, averaged, findings } = await compareOceans(workforce, earlier, scenario, onProgress);
    for (const change of changes) tell(`Changed: ${change}`);
    tellFindings(findings);
    return toCsv(
      ["measure", "median_db", "p90_db"],
      [
        ["pointwise", ...cells(pointwise)],
        ["range-averaged", ...cells(averaged)],
      ],
    );
  },
);

const ensemble = studyCommand(
  "ensemble",
  { usage: "FILE", help: "percentiles of the loss along the probe's depth over seeded oceans" },
  async ({ scenario, settings, workforce, onProgress }) => {
    const result = await runEnsemble(workforce, scenario, settings, onProgress);
    tellFindings(result.findings);
    return percentilesCsv(result, PERCENTILES);
  },
);

const average = studyCommand(
  "band",
  {
    usage: "FILE",
    help: "the field averaged over a band, or over range",
    flags: { "over-range": { help: "average one run over range, to imitate the band" } },
  },
  async ({ scenario, settings, given, workforce, onProgress }) => {
    const band = bandOf(scenario, settings);
    const run = given["over-range"]
      ? workforce.run(scenario, { kinds: ["field"] })
      : bandAverage(workforce, scenario, band, undefined, onProgress);
    const { field, findings } = await run;
    tellFindings(findings);
    return fieldCsv(
      given["over-range"]
        ? rangeAverage(field as Field, (2 * (band.highHz - band.lowHz)) / (band.highHz + band.lowHz))
        : (field as Field),
    );
  },
);

const response = studyCommand(
  "band",
  {
    usage: "FILE [--out SOUND.wav]",
    help: "the impulse response at the probe, or a sound as it is heard there",
    flags: {
      transfer: { help: "print the transfer function, not the impulse response's envelope" },
      out: { value: "SOUND.wav", help: "write what the probe hears" },
      sound: { value: "SOUND", help: "ping (the default), chirp, whale or a WAV file" },
      audible: { help: "scale all frequencies by the power of two that makes the band easy to hear" },
    },
  },
  async ({ scenario, settings, given, workforce, onProgress }) => {
    const [out, sound = "ping"] = [textFlag(given, "out"), textFlag(given, "sound")];
    if (out && !/\.wav$/i.test(out)) throw new InputError(`${out}: a sound is saved as .wav.`);
    if (!out && (given.sound || given.audible)) throw new InputError("--sound and --audible need --out SOUND.wav.");
    const file = Object.hasOwn(SOUNDS, sound) ? undefined : readFile(sound);
    const result = await channelResponse(workforce, scenario, settings, onProgress);
    tellFindings(result.findings);
    if (!out) return given.transfer ? transferCsv(result) : envelopeCsv(envelopeOf(result));
    const { readWav, wavBytes } = await import("../formats/saving/wav.ts");
    const speedUp = given.audible ? audibleSpeedUp(result) : 1;
    const rateHz = samplingRateHz(result, speedUp);
    const sent = file ? readWav(file, rateHz) : synthesise(sound as SoundName, result, speedUp, rateHz);
    const notes = [
      `The file starts ${result.startS.toFixed(3)} s after the sound is sent, with frequencies × ${speedUp}.`,
    ];
    writeSaved(
      { files: [{ name: basename(out), bytes: wavBytes(heard(sent, result, speedUp, rateHz), rateHz) }], notes },
      out,
    );
    return "";
  },
);

const sonar = studyCommand(
  "sonar",
  {
    usage: "FILE",
    help: "the detection range along the probe's depth",
    flags: { map: { help: "print the signal excess at every receiver" } },
  },
  async ({ scenario, settings, given, workforce }) => {
    const it = await sonarStudy(workforce, scenario, settings);
    tellFindings(it.findings);
    if (given.map) return fieldCsv(it.signalExcess, "signal_excess_db");
    if (it.reachesEnd) tell("Note: The signal is still detected where the field ends, so the true range is longer.");
    const row = [it.depthM, it.noiseDb, it.figureOfMeritDb, it.continuousRangeM, it.farthestRangeM].map(roundedLoss);
    return toCsv(["depth_m", "noise_db", "figure_of_merit_db", "continuous_range_m", "farthest_range_m"], [row]);
  },
);

const bearings = studyCommand(
  "bearings",
  { usage: "FILE", help: "the loss at the probe's depth along a fan of radials" },
  async ({ scenario, settings, workforce, onProgress }) => {
    const fan = await bearingFan(workforce, scenario, settings, onProgress);
    tellFindings(fan.findings);
    return fanCsv(fan);
  },
);

export const studyCommands: Record<string, Command> = { check, compare, ensemble, average, response, sonar, bearings };
