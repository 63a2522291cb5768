/** Input for KRAKEN with FIELD, and for SCOOTER. */

import { linspace } from "../../numerics/approximation/interpolation.ts";
import { ascending, greatest, least } from "../../numerics/arrays.ts";
import { type Feature, uses } from "../../ocean/features.ts";
import { isElastic } from "../../ocean/material.ts";
import { type Column, Ocean } from "../../ocean/ocean.ts";
import { formatDistance, withUnit } from "../../ocean/quantities.ts";
import { axisEndM, axisValues } from "../../ocean/receivers.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { beamPatternOf } from "../../ocean/source.ts";
import { tidy } from "../assemble.ts";
import { ALONG_RANGE, type Deck, featureNotes, linesText, numbersText } from "../deck-text.ts";
import { beamPatternNotes, krakenDensityNotes, lineSourceNotes } from "../saving/level-shifts.ts";
import { HeadWriter, quotedTitle, sideTexts, TOOLBOX_FEATURES, vectorLines } from "./write-head.ts";

const LAYERED: readonly Feature[] = [...TOOLBOX_FEATURES, "ice", "buried-source", "phase-speed-limits"];
const ALL_MODES = 9999;
const ENDLESS_SPEED_MPS = 1e9;
const MOST_SECTIONS = 200;
/** Coupled modes need a closed column: the half-space becomes a layer this many wavelengths thick. */
const FALSE_BOTTOM_WAVELENGTHS = 20;

const levelled = (scenario: Scenario): Ocean =>
  new Ocean({ ...scenario, surface: { ...scenario.surface, elevation: [] } });

/** The toolbox has receivers only within the media. */
function depthsWithin({ receivers, source }: Scenario, bottomM: number, notes: string[]): number[] {
  const all = Array.from(axisValues(receivers.depths));
  const inside = all.filter((depthM) => depthM <= bottomM);
  if (inside.length < all.length)
    notes.push(`The receivers below ${withUnit(bottomM, "m")}, in the bottom, are left out.`);
  return inside.length ? inside : [source.depthM];
}

/** Fills the column down to `bottomM` with its half-space's material. */
function deepened(column: Column, bottomM: number): Column {
  const { below } = column;
  if (below.kind !== "half-space" || bottomM <= column.bottomM) return column;
  const filler = {
    kind: "seabed",
    topM: column.bottomM,
    bottomM,
    knotsM: [column.bottomM, bottomM],
    elastic: isElastic(below.material),
    roughnessM: column.belowRoughnessM,
    at: () => below.material,
  } as const;
  return { ...column, media: [...column.media, filler], belowRoughnessM: 0, bottomM };
}

/** A buried source needs a medium around it. */
const aroundSource = (column: Column, { source }: Scenario): Column =>
  source.depthM > column.bottomM ? deepened(column, tidy(1.05 * source.depthM)) : column;

/** The scenario's own sections if it names them; else one for each twentieth of a wavelength of depth, and for each profile. */
function sectionRanges(ocean: Ocean, notes: string[]): number[] {
  const { solver, receivers, source, bathymetry } = ocean.scenario;
  const endM = axisEndM(receivers.ranges);
  let rangesM = ascending([0, ...ocean.profileRangesM.filter((rangeM) => rangeM > 0)]);
  if (solver.settings[solver.id]?.sections !== "profiles" || rangesM.length === 1) {
    const depths = [0, ...bathymetry.points.map((it) => it.rangeM).filter((r) => r > 0 && r < endM), endM].map((r) =>
      ocean.seafloor.value(r),
    );
    const climbM = depths.slice(1).reduce((sum, depthM, i) => sum + Math.abs(depthM - depths[i]), 0);
    const wanted = Math.max(
      (20 * climbM * source.frequencyHz) / 1500,
      20 * (ocean.profileRangesM.length + ocean.scenario.seabed.segments.length - 2),
      20,
    );
    rangesM = Array.from(linspace(0, endM, Math.min(MOST_SECTIONS, Math.ceil(wanted)) + 1));
    notes.push(`The track is cut into ${rangesM.length} level sections.`);
  }
  // KRAKEN fails on a column too shallow to hold a mode.
  const dry = rangesM.findIndex((rangeM, i) => i > 0 && ocean.seafloor.value(rangeM) < 1500 / source.frequencyHz / 100);
  if (dry > 0) notes.push(`The sections end before the shore, at ${formatDistance(rangesM[dry - 1])}.`);
  return dry > 0 ? rangesM.slice(0, dry) : rangesM;
}

function trappingSpeed({ below }: Column): number {
  if (below.kind !== "half-space") return ENDLESS_SPEED_MPS;
  const { speedMps, shearSpeedMps } = below.material;
  return shearSpeedMps > 1500 ? shearSpeedMps : speedMps;
}

const slowestIn = ({ media }: Column): number =>
  least(media.flatMap(({ knotsM, at }) => knotsM.map((z) => at(z).speedMps)));

/** FIELD never returns if a mode's angle lies in the last interval of the pattern, so that must start at 90° or later. */
function withRowAtVertical(source: Scenario["source"]): Scenario["source"] {
  const rows = source.beamPattern;
  if (!rows || rows.some(({ angleDeg }) => angleDeg >= 90 && angleDeg < 180)) return source;
  const vertical = { angleDeg: 90, levelDb: 20 * Math.log10(beamPatternOf(source).value(90)) };
  return { ...source, beamPattern: [...rows, vertical].sort((a, b) => a.angleDeg - b.angleDeg) };
}

export function krakenDeck(scenario: Scenario): Deck {
  const { selection, source, receivers, solver, title } = scenario;
  const ocean = levelled(scenario);
  const varies = ALONG_RANGE.some((feature) => uses(scenario, feature));
  const wantsCoupling = varies && solver.id !== "modes-adiabatic" && selection.coherence === "coherent";
  const coupled = wantsCoupling && !uses(scenario, "seabed-shear");
  const held: Feature[] = [...LAYERED, ...ALONG_RANGE, "surface-roughness", "seabed-roughness", "incoherent"];
  const notes = featureNotes(scenario, "KRAKEN", selection.modeNumbers ? held : [...held, "mode-choice"]);
  if (wantsCoupling && !coupled)
    notes.push(
      "FIELD cannot couple modes over an elastic seabed. They are written as adiabatic, which a steep slope makes wrong by many dB; RAMS's input holds this ocean.",
    );
  const rangesM = varies ? sectionRanges(ocean, notes) : [0];
  let columns = rangesM.map((rangeM) => aroundSource(ocean.columnAt(rangeM), scenario));
  let cHigh = selection.maxPhaseSpeedMps ?? greatest(columns.map(trappingSpeed));
  let bottomM = greatest(columns.map((column) => column.bottomM));
  if (coupled && columns.every(({ below }) => below.kind === "half-space" && !isElastic(below.material))) {
    const fastest = greatest(columns.map(trappingSpeed));
    bottomM = Math.ceil(bottomM + (FALSE_BOTTOM_WAVELENGTHS * fastest) / source.frequencyHz);
    columns = columns.map((column) => ({ ...deepened(column, bottomM), below: { kind: "free" } }));
    cHigh = selection.maxPhaseSpeedMps ?? 1.5 * fastest;
    notes.push(
      `For coupled modes the half-space ends in a false bottom at ${withUnit(bottomM, "m")}. FIELD matches pressure between sections, which does not conserve energy.`,
    );
  } else if (varies) columns = columns.map((column) => deepened(column, bottomM));
  if (cHigh <= slowestIn(columns[0])) {
    cHigh = 2 * slowestIn(columns[0]);
    notes.push(
      "The bottom traps no modes, and KRAKENC may find few leaky ones or none. SCOOTER's input suits this ocean.",
    );
  } else if (
    columns.some(({ above, below }) => below.kind === "table" || above.kind === "table") ||
    cHigh > greatest(columns.map(trappingSpeed))
  ) {
    notes.push("Run KRAKENC: KRAKEN takes no reflection table and finds no leaky modes.");
  }
  const depthsM = depthsWithin(scenario, bottomM, notes);
  const endM = axisEndM(receivers.ranges);
  const head = new HeadWriter(scenario);
  // The overlap integrals of coupled modes are taken on the receiver depths, of which the mode file holds one count.
  const count = Math.ceil((20 * bottomM * source.frequencyHz) / least(columns.map(slowestIn))) + 1;
  // KRAKENC's option to restart its search, without which it passes over some leaky modes.
  const surfaceMark = !varies && cHigh > trappingSpeed(columns[0]) ? "." : "";
  const environments = columns.flatMap((column, i) => {
    return [
      ...head.lines(column, { title: i ? formatDistance(rangesM[i]) : title, surfaceMark, uniformDensity: true }),
      `${numbersText(selection.minPhaseSpeedMps ?? 0, cHigh)} ! phase-speed limits (m/s)`,
      `${numbersText(coupled ? 0 : endM / 1000)} ! range (km) to which the wavenumbers are refined`,
      ...vectorLines([source.depthM], "source depths"),
      ...vectorLines(
        coupled ? Array.from(linspace(0, column.bottomM, Math.max(count, 50))) : depthsM,
        "receiver depths",
      ),
    ];
  });
  const options = [
    source.geometry === "line" ? "X" : "R",
    coupled ? "C" : "A",
    source.beamPattern ? "*" : "O",
    selection.coherence === "incoherent" ? "I" : "C",
  ];
  const flp = [
    quotedTitle(title),
    `'${options.join("")}' ! source, coupling, beam pattern, coherence`,
    `${selection.maxModes ?? ALL_MODES} ! most modes`,
    ...vectorLines(rangesM, "profiles, then their ranges (km)", 1e-3),
    ...vectorLines(Array.from(axisValues(receivers.ranges)), "ranges (km)", 1e-3),
    ...vectorLines([source.depthM], "source depths"),
    ...vectorLines(depthsM, "receiver depths"),
    `${depthsM.length} ! number of range offsets (m)`,
    depthsM.length > 1 ? "0 0 /" : "0 /",
  ];
  return {
    texts: { env: linesText(environments), flp: linesText(flp), ...sideTexts(columns[0], withRowAtVertical(source)) },
    notes: [
      ...notes,
      ...head.notes,
      ...lineSourceNotes(scenario, "KRAKEN"),
      ...krakenDensityNotes(scenario),
      ...beamPatternNotes(scenario, "KRAKEN"),
    ],
  };
}

export function scooterDeck(scenario: Scenario): Deck {
  const { selection, source, receivers, title } = scenario;
  const column = aroundSource(levelled(scenario).columnAt(0), scenario);
  const notes = featureNotes(scenario, "SCOOTER", LAYERED);
  const smooth = { ...column, media: column.media.map((medium) => ({ ...medium, roughnessM: 0 })), belowRoughnessM: 0 };
  const shear = [
    ...column.media.map(({ at, topM }) => at(topM)),
    ...(column.below.kind === "half-space" ? [column.below.material] : []),
  ].filter(isElastic);
  // Interface waves are a little slower than the slowest shear wave.
  const cLow =
    selection.minPhaseSpeedMps || 0.8 * Math.min(slowestIn(column), least(shear.map((it) => it.shearSpeedMps)));
  const head = new HeadWriter(scenario);
  const env = [
    ...head.lines(smooth, { title }),
    `${numbersText(cLow, selection.maxPhaseSpeedMps ?? ENDLESS_SPEED_MPS)} ! phase-speed limits (m/s)`,
    `${numbersText(axisEndM(receivers.ranges) / 1000)} ! greatest range (km)`,
    ...vectorLines([source.depthM], "source depths"),
    ...vectorLines(depthsWithin(scenario, column.bottomM, notes), "receiver depths"),
  ];
  const flp = [
    `'${source.geometry === "line" ? "X" : "R"}PO${source.beamPattern ? "*" : "O"}' ! source, outgoing waves, interpolation, beam pattern`,
    ...vectorLines(Array.from(axisValues(receivers.ranges)), "ranges (km)", 1e-3),
  ];
  return {
    texts: { env: linesText(env), flp: linesText(flp), ...sideTexts(column, source) },
    notes: [...notes, ...head.notes, ...lineSourceNotes(scenario, "SCOOTER"), ...beamPatternNotes(scenario, "SCOOTER")],
  };
}
