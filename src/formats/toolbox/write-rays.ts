/** Input for BELLHOP. */

import { ascending, greatest, least } from "../../numerics/arrays.ts";
import { uses } from "../../ocean/features.ts";
import { type Column, Ocean } from "../../ocean/ocean.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { axisEndM, axisValues } from "../../ocean/receivers.ts";
import type { Boundary, Scenario } from "../../ocean/scenario.ts";
import { tidy } from "../assemble.ts";
import { ALONG_RANGE, type Deck, featureNotes, linesText, numbersText, straightDepths } from "../deck-text.ts";
import { lineSourceNotes } from "../saving/level-shifts.ts";
import { HeadWriter, sideTexts, TOOLBOX_FEATURES, tableText, vectorLines } from "./write-head.ts";

/** BELLHOP's profiles run straight in range, so a step becomes a ramp this long. */
const STEP_RAMP_M = 1;
const STEEPEST_LAUNCH_DEG = 89;

/** What a ray meets at the seafloor: BELLHOP knows nothing of the layers under it. */
function floorOf({ media, below, seafloorM }: Column): Boundary {
  const top = media.find((medium) => medium.kind === "seabed");
  return top ? { kind: "half-space", material: top.at(seafloorM) } : below;
}

/** The water alone, from the highest crest to the deepest point. */
function waterOnly(scenario: Scenario, topM: number, bottomM: number): Ocean {
  return new Ocean({
    ...scenario,
    bathymetry: { points: [{ rangeM: 0, depthM: bottomM }] },
    seabed: { segments: [{ rangeM: 0, layers: [], basement: floorOf(new Ocean(scenario).columnAt(0)) }] },
    surface: { boundary: scenario.surface.boundary, ice: [], elevation: [{ rangeM: 0, elevationM: -topM }] },
  });
}

function speedMatrix(water: Ocean, boxM: number): { depthsM: number[]; text: string } {
  const own = water.profileRangesM;
  const stepwise = water.scenario.water.rangeInterpolation === "stepwise";
  // A ray that leaves the span of ranges is fatal.
  const rangesM = ascending([
    Math.min(own[0], -1.01 * boxM),
    ...own,
    ...(stepwise ? own.slice(1).map((r) => r - STEP_RAMP_M) : []),
    Math.max(own[own.length - 1], 1.01 * boxM),
  ]);
  const all = ascending(own.flatMap((rangeM) => straightDepths(water.columnAt(rangeM).media[0])));
  const depthsM = all.filter(
    (z, i) => i === 0 || i === all.length - 1 || (z - all[i - 1] > 1e-3 && all[all.length - 1] - z > 1e-3),
  );
  const waters = rangesM.map((rangeM) => water.waterAt(rangeM));
  const rows = [rangesM.map((rangeM) => rangeM / 1000), ...depthsM.map((z) => waters.map((at) => at(z).speedMps))];
  return { depthsM, text: linesText([String(rangesM.length), ...rows.map((row) => numbersText(...row))]) };
}

function seafloorText(ocean: Ocean, head: HeadWriter, letter: string, notes: string[]): string {
  const { bathymetry, seabed } = ocean.scenario;
  const rangesM = ascending([...bathymetry.points, ...seabed.segments].map((it) => it.rangeM));
  const floors = rangesM.map((rangeM) => floorOf(ocean.columnAt(rangeM)));
  const materials = floors.map((floor) => (floor.kind === "half-space" ? ` ${head.materialText(floor.material)}` : ""));
  const long = materials.every(Boolean) && new Set(materials).size > 1;
  if (!long && seabed.segments.length > 1 && !materials.every(Boolean))
    notes.push("The bottom at the source holds at every range.");
  const rows = rangesM.map(
    (rangeM, i) => `${numbersText(rangeM / 1000, ocean.seafloor.value(rangeM))}${long ? materials[i] : ""}`,
  );
  return linesText([`'${letter}${long ? "L" : "S"}'`, String(rows.length), ...rows]);
}

export function bellhopDeck(scenario: Scenario): Deck {
  const { source, receivers, selection, solver, bathymetry, surface, seabed, title } = scenario;
  const notes = featureNotes(scenario, "BELLHOP", [
    ...TOOLBOX_FEATURES,
    ...ALONG_RANGE,
    "shaped-surface",
    "incoherent",
    "semi-coherent",
    "launch-limits",
  ]);
  if (seabed.segments.some(({ layers }) => layers.length))
    notes.push("BELLHOP has no layers: the seabed is a half-space of the material at its top.");
  const bottomM = greatest(bathymetry.points.map((point) => point.depthM));
  const topM = surface.elevation.length ? least(surface.elevation.map((point) => 0 - point.elevationM)) : 0;
  const water = waterOnly(scenario, topM, bottomM);
  const column = water.columnAt(0);
  const boxM = tidy(1.01 * axisEndM(receivers.ranges)) || 1;
  const matrix = uses(scenario, "range-dependent-water") ? speedMatrix(water, boxM) : undefined;
  const head = new HeadWriter(scenario);
  const { beamType = "hat", curvedBoundaries } = solver.settings.rays ?? {};
  const { beamCount = 0, stepM = 0 } = solver.fileSettings.rays ?? {};
  const letter = curvedBoundaries ? "C" : "L";
  const shapedFloor = uses(scenario, "sloping-seafloor") || uses(scenario, "range-dependent-seabed");
  const shapedSurface = surface.elevation.length > 0 && uses(scenario, "shaped-surface");
  const depthsM = Array.from(axisValues(receivers.depths)).filter((depthM) => depthM <= bottomM);
  if (axisEndM(receivers.depths) > bottomM)
    notes.push(`The receivers below ${withUnit(bottomM, "m")}, in the bottom, are left out.`);
  const run = { coherent: "C", incoherent: "I", "semi-coherent": "S" }[selection.coherence];
  const env = [
    ...head.lines(column, {
      title,
      surfaceMark: shapedSurface ? "~" : "",
      seafloorMark: shapedFloor ? "~" : "",
      matrixDepthsM: matrix?.depthsM,
    }),
    ...vectorLines([source.depthM], "source depths"),
    ...vectorLines(depthsM.length ? depthsM : [source.depthM], "receiver depths"),
    ...vectorLines(Array.from(axisValues(receivers.ranges)), "ranges (km)", 1e-3),
    `'${run}${beamType === "hat" ? "G" : "B"}${source.beamPattern ? "*" : " "}${source.geometry === "line" ? "X" : "R"}R' ! run, beams, beam pattern, source, grid`,
    `${numbersText(Number(beamCount) || 0)} ! number of beams, 0 for automatic`,
    `${numbersText(selection.minLaunchDeg ?? -STEEPEST_LAUNCH_DEG, selection.maxLaunchDeg ?? STEEPEST_LAUNCH_DEG)} / ! launch angles (degrees)`,
    `${numbersText(Number(stepM) || 0, 1.05 * bottomM, boxM / 1000)} ! step (m), box depth (m), box range (km)`,
  ];
  const texts = {
    env: linesText(env),
    ...(matrix && { ssp: matrix.text }),
    ...(shapedFloor && { bty: seafloorText(new Ocean(scenario), head, letter, notes) }),
    ...(shapedSurface && {
      ati: tableText(
        surface.elevation.map((it) => [it.rangeM / 1000, -it.elevationM]),
        `'${letter}'`,
      ),
    }),
    ...sideTexts(column, source),
  };
  return { texts, notes: [...notes, ...head.notes, ...lineSourceNotes(scenario, "BELLHOP")] };
}
