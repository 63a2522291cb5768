/** What a source sends out, band by band. */
import { InputError } from "../../ocean/errors.ts";
import type { FootprintSettings, NoiseSource } from "../../ocean/noise-settings.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { bandAt, bandsFrom, centreHz, totalDb, widthDb } from "./bands.ts";

type Ship = Extract<NoiseSource, { kind: "ship" }>;
type Table = Extract<NoiseSource, { kind: "spectrum" }>["bands"];

/** The class's own speed in knots and, for cargo ships, the damping of their low hump. */
const CLASSES: Readonly<Record<Ship["shipClass"], readonly [speedKn: number, hump?: number]>> = {
  bulker: [13.9, 0.8],
  "container-ship": [18, 0.8],
  "vehicle-carrier": [15.8, 1],
  tanker: [12.4, 1],
  fishing: [6.4],
  tug: [3.7],
  naval: [11.1],
  recreational: [10.6],
  research: [8],
  cruise: [17.1],
  passenger: [9.7],
  dredger: [9.5],
  other: [7.4],
};
const SHIP_DEPTH_M = 6;
const SHIP_BANDS = bandsFrom(-20, 15);
const AVERAGE_SHIP_BANDS = bandsFrom(-15, 0);
/** A row further than this share from its band's centre is more than a rounded label. */
const OFF_CENTRE = 0.03;
const lg = Math.log10;

/** JOMOPANS-ECHO, in 1 Hz: MacGillivray and de Jong (2021), J. Mar. Sci. Eng. 9, 369. */
function shipDensityDb({ shipClass, speedKn, lengthM }: Ship, f: number): number {
  const [classKn, hump] = CLASSES[shipClass];
  const [F, G] = [480 / classKn, 600 / classKn];
  const D = shipClass === "cruise" ? 4 : 3;
  const base =
    hump && f < 99.9
      ? 208 - 40 * lg(G) + 10 * lg(f) - 10 * lg((1 - (f / G) ** 2) ** 2 + hump ** 2)
      : 191 - 20 * lg(F) - 10 * lg((1 - f / F) ** 2 + D ** 2);
  return base + 60 * lg(speedKn / classKn) + 20 * lg(lengthM / 91.44);
}

/** Wales and Heitmeyer (2002), in 1 Hz. */
export const averageShipDensityDb = (f: number): number => 230 - 35.94 * lg(f) + 9.17 * lg(1 + (f / 340) ** 2);

/** Source level less radiated noise level, which already holds the surface's echo: ISO 17208-2, with u = kd. */
export const monopoleCorrectionDb = (u: number): number =>
  -10 * lg((14 * u ** 2 + 2 * u ** 4) / (14 + 2 * u ** 2 + u ** 4));

export interface Emission {
  /** A tone has one, which is no band. A pile without a spectrum has none, and one level. */
  readonly frequenciesHz: readonly number[];
  /** At 1 m; a pile's at the range where it was measured. */
  readonly levelsDb: readonly number[];
  readonly depthM: number;
  /** Whether the levels are one pulse's exposure. */
  readonly pulsed: boolean;
  readonly notes: readonly string[];
}

function tabulated(table: Table): Pick<Emission, "frequenciesHz" | "levelsDb" | "notes"> {
  const rows = table.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const bands = rows.map(({ frequencyHz }) => bandAt(frequencyHz));
  const twice = bands.findIndex((band, i) => band === bands[i - 1]);
  if (twice > 0) {
    const [a, b] = [rows[twice - 1], rows[twice]].map(({ frequencyHz }) => withUnit(frequencyHz, "Hz"));
    throw new InputError(
      `The spectrum has two rows, ${a} and ${b}, in one decidecade band. Give one level for each band, not a finer spectrum.`,
    );
  }
  const notes = [];
  if (rows.some(({ frequencyHz }, i) => Math.abs(frequencyHz / centreHz(bands[i]) - 1) > OFF_CENTRE)) {
    notes.push(
      "Some of the spectrum's frequencies are no band's centre. Each is taken as the decidecade band that holds it.",
    );
  }
  if (bands.some((band, i) => band > bands[i - 1] + 1))
    notes.push("The bands between the spectrum's rows are taken as silent.");
  return { frequenciesHz: bands.map(centreHz), levelsDb: rows.map(({ levelDb }) => levelDb), notes };
}

function ofShip(scenario: Scenario, bands: readonly number[], densityDb: (f: number) => number): Emission {
  const { waterTopM, seafloorM } = new Ocean(scenario).columnAt(0);
  if (!(waterTopM < SHIP_DEPTH_M && SHIP_DEPTH_M < seafloorM)) {
    throw new InputError(
      `A ship sounds from ${SHIP_DEPTH_M} m deep, and there is no water there: it runs from ${withUnit(waterTopM, "m")} to ${withUnit(seafloorM, "m")}.`,
    );
  }
  return {
    frequenciesHz: bands.map(centreHz),
    levelsDb: bands.map((band) => densityDb(centreHz(band)) + widthDb(band)),
    depthM: SHIP_DEPTH_M,
    pulsed: false,
    notes: [
      `The ship is a point ${SHIP_DEPTH_M} m deep, whatever the scenario's source. Single ships differ from their class by about 6 dB.`,
    ],
  };
}

function unreduced(scenario: Scenario, source: NoiseSource): Emission {
  const { depthM, frequencyHz } = scenario.source;
  switch (source.kind) {
    case "ship":
      if (!source.speedKn)
        throw new InputError(
          "The ship model is for a ship under way, and would make a stopped one silent. Give a speed above 0, or a spectrum.",
        );
      return ofShip(scenario, SHIP_BANDS, (f) => shipDensityDb(source, f));
    case "average-ship":
      return ofShip(scenario, AVERAGE_SHIP_BANDS, averageShipDensityDb);
    case "spectrum": {
      const table = tabulated(source.bands);
      const kPerHz = (2 * Math.PI) / new Ocean(scenario).waterAt(0)(depthM).speedMps;
      const correctionDb = (i: number): number =>
        source.measure === "radiated-noise" ? monopoleCorrectionDb(kPerHz * table.frequenciesHz[i] * depthM) : 0;
      return { ...table, levelsDb: table.levelsDb.map((it, i) => it + correctionDb(i)), depthM, pulsed: source.pulsed };
    }
    case "tone":
      return { frequenciesHz: [frequencyHz], levelsDb: [source.levelDb], depthM, pulsed: false, notes: [] };
    case "pile": {
      if (!source.bands) {
        const notes = [
          "The pile has no spectrum, so no hearing weights are applied. That overstates the ranges, most for porpoises and dolphins.",
        ];
        return { frequenciesHz: [], levelsDb: [source.levelDb], depthM, pulsed: true, notes };
      }
      const table = tabulated(source.bands);
      const shiftDb = source.levelDb - totalDb(table.levelsDb);
      return { ...table, levelsDb: table.levelsDb.map((it) => it + shiftDb), depthM, pulsed: true };
    }
  }
}

export function emissionOf(scenario: Scenario, { source, reductionDb }: FootprintSettings): Emission {
  const emission = unreduced(scenario, source);
  return { ...emission, levelsDb: emission.levelsDb.map((it) => it - reductionDb) };
}
