/** Input for RAM, RAMGEO, RAMS and RAMSurf, on grids that fit the stock programs' arrays. */

import { clamp, linspace } from "../../numerics/approximation/interpolation.ts";
import { ascending, greatest, least } from "../../numerics/arrays.ts";
import { InputError } from "../../ocean/errors.ts";
import { type Feature, uses } from "../../ocean/features.ts";
import { isElastic } from "../../ocean/material.ts";
import { Ocean } from "../../ocean/ocean.ts";
import { rounded, withUnit } from "../../ocean/quantities.ts";
import { axisEndM, axisValues } from "../../ocean/receivers.ts";
import type { Material, Scenario } from "../../ocean/scenario.ts";
import { tidy } from "../assemble.ts";
import { ALONG_RANGE, type Deck, featureNotes, linesText, numbersText, plainTitle } from "../deck-text.ts";
import { ramSourceNotes } from "../saving/level-shifts.ts";
import { type Block, RAMGEO_MARK } from "./deck.ts";
import { type Absorber, blockOf, boundaryBlock, isTooFine, seabedRows, waterBlock } from "./write-blocks.ts";

export type RamProgram = "ram" | "ramgeo" | "rams" | "ramsurf";

const PROGRAMS = {
  ram: { title: "RAM", followsSeafloor: false, nodes: 7900, points: 500 },
  ramgeo: { title: "RAMGEO", followsSeafloor: true, nodes: 7900, points: 100 },
  ramsurf: { title: "RAMSurf", followsSeafloor: true, nodes: 7900, points: 500 },
  rams: { title: "RAMS", followsSeafloor: false, nodes: 4900, points: 95 },
};

/** In wavelengths of the half-space: its depth before the absorber starts, and the absorber's own. */
const CLEAR_WAVELENGTHS = 12;
const ABSORBER_WAVELENGTHS = 10;
const NODES_PER_WAVELENGTH = { wanted: 100, fewest: 16 };
/** Shorter steps gain nothing: the programs work in single precision. */
const RANGE_STEP_WAVELENGTHS = { fluid: { level: 1, sloping: 0.1 }, elastic: { level: 0.5, sloping: 0.2 } };
/** On a shorter step, RAM's search for eight Padé terms often fails to converge, and the program stops. */
const SHORT_STEP_WAVELENGTHS = 0.09;
const MOST_SETS = 200;
/** Between two sets of profiles the speed changes by about this, m/s. */
const SET_STEP_MPS = 0.25;

/** The program of the family that holds the most of the scenario. */
export function ramProgramFor(scenario: Scenario): RamProgram {
  const ocean = new Ocean(scenario);
  const solid = scenario.seabed.segments.every(({ rangeM }) =>
    seabedRows(ocean, rangeM, 0).every(([, material]) => isElastic(material)),
  );
  return solid ? "rams" : uses(scenario, "shaped-surface") ? "ramsurf" : "ram";
}

/** Where each set of profiles starts, and the range whose ocean it has. */
function setRanges(
  ocean: Ocean,
  followsSeafloor: boolean,
  rmax: number,
  dr: number,
  notes: string[],
): [number, number][] {
  const { water, seabed, source, bathymetry } = ocean.scenario;
  const within = (rangesM: readonly number[]): number[] => ascending([0, ...rangesM.filter((r) => r > 0 && r < rmax)]);
  const steps = within([
    ...(uses(ocean.scenario, "range-dependent-water") ? ocean.profileRangesM : []),
    ...seabed.segments.map((it) => it.rangeM),
  ]);
  const blending = water.rangeInterpolation === "linear" && uses(ocean.scenario, "range-dependent-water");
  const sliding =
    uses(ocean.scenario, "sloping-seafloor") &&
    seabed.segments.some((it) => it.layers.length && (it.fixedTopDepthM === undefined) !== followsSeafloor);
  if (!blending && !sliding) return steps.map((rangeM) => [rangeM, rangeM]);
  const edges = [...within([...steps, ...(sliding ? bathymetry.points.map((it) => it.rangeM) : [])]), rmax];
  const wanted = edges.slice(1).map((to, i) => {
    const a = ocean.waterAt(edges[i]);
    const b = ocean.waterAt(to);
    const change = blending
      ? greatest(Array.from(linspace(0, ocean.seafloor.value(to), 50), (z) => Math.abs(a(z).speedMps - b(z).speedMps)))
      : 0;
    const climbM = sliding ? Math.abs(ocean.seafloor.value(to) - ocean.seafloor.value(edges[i])) : 0;
    return Math.max(change / SET_STEP_MPS, (20 * climbM * source.frequencyHz) / 1500);
  });
  const share = Math.min(1, MOST_SETS / wanted.reduce((sum, count) => sum + count, 1));
  const all = wanted.flatMap((count, i) =>
    Array.from(linspace(edges[i], edges[i + 1], Math.max(1, Math.ceil(share * count)) + 1)).slice(0, -1),
  );
  // RAM reads at most one set in each step.
  const starts = ascending(all.map((rangeM) => tidy(dr * Math.round(rangeM / dr))));
  if (blending) notes.push(`RAM's profiles change in steps: the water is written as ${starts.length} of them.`);
  if (sliding)
    notes.push(
      `The layers are laid anew in ${starts.length} steps; ${followsSeafloor ? "RAM" : "RAMGEO"}'s input would hold them exactly.`,
    );
  return starts.map((rangeM, i) => [rangeM, (rangeM + (starts[i + 1] ?? rmax)) / 2]);
}

/**
 * RAMS's seafloor acts on a node. RAM's acts about ρw / (ρw + ρb) of a step below the last node in the water, which is
 * empirical. The step is chosen to put the seafloor under the source there.
 */
function depthStep(ocean: Ocean, program: RamProgram, zmax: number, wavelengthM: number, notes: string[]): number {
  const { nodes, title } = PROGRAMS[program];
  const fitting = Math.max(wavelengthM / NODES_PER_WAVELENGTH.wanted, zmax / nodes);
  const wanted = Math.min(fitting, wavelengthM / NODES_PER_WAVELENGTH.fewest);
  const seafloorM = ocean.seafloor.value(0);
  const [[, floor]] = seabedRows(ocean, 0, seafloorM);
  const fraction = clamp(1 / (1 + floor.densityKgM3 / ocean.scenario.water.densityKgM3), 0.3, 0.5);
  const dz = seafloorM / (Math.max(2, Math.floor(seafloorM / wanted) - 1) + (program === "rams" ? 0.001 : fraction));
  if (wanted < fitting)
    notes.push(`The grid has ${Math.ceil(zmax / dz)} depth nodes: ${title} must be built with arrays that long.`);
  return rounded(dz, 8);
}

export function ramDeck(scenario: Scenario, program: RamProgram): Deck {
  const { source, receivers, bathymetry, surface, seabed, water, solver } = scenario;
  const { title, followsSeafloor, points: mostPoints } = PROGRAMS[program];
  const ocean = new Ocean(scenario);
  const elastic = program === "rams";
  if (elastic && ramProgramFor(scenario) !== "rams")
    throw new InputError("RAMS needs a shear speed in every part of the seabed. Write RAM's input instead.");
  const held: Feature[] = [...ALONG_RANGE, "buried-source", "rigid-basement", "free-basement"];
  const notes = featureNotes(scenario, title, [
    ...held,
    ...(elastic ? ["seabed-shear" as const] : []),
    ...(program === "ramsurf" ? ["shaped-surface" as const] : []),
  ]);
  if (
    water.absorption.kind !== "none" ||
    water.profiles.some(({ points }) => points.some((it) => it.attenuationDbPerWavelength))
  ) {
    notes.push(`${title}'s water has no loss, so its absorption is left out.`);
  }
  if (seabed.segments.some(({ basement }) => basement.kind !== "half-space"))
    notes.push(
      "A very dense or very light half-space stands for the rigid or free bottom; expect the same levels, but not the same interference.",
    );

  const wavelengthM =
    least(water.profiles.flatMap(({ points }) => points.map((it) => it.speedMps))) / source.frequencyHz;
  const file = solver.fileSettings[elastic ? "pe-elastic" : "pe"] ?? {};
  const [rangesM, depthsM] = [axisValues(receivers.ranges), axisValues(receivers.depths)];
  const rmax = axisEndM(receivers.ranges) || wavelengthM;
  const outputStepM = rmax / Math.round(rangesM.length > 1 ? (rmax * (rangesM.length - 1)) / (rmax - rangesM[0]) : 1);
  const sloping = uses(scenario, "sloping-seafloor") || uses(scenario, "shaped-surface");
  const ndr = Math.ceil(
    outputStepM /
      (Number(file.rangeStepM) ||
        wavelengthM * RANGE_STEP_WAVELENGTHS[elastic ? "elastic" : "fluid"][sloping ? "sloping" : "level"]) -
      1e-6,
  );
  const dr = outputStepM / ndr;

  const deepestM = greatest(bathymetry.points.map((point) => point.depthM));
  const sets = setRanges(ocean, followsSeafloor, rmax, dr, notes).map(([startM, rangeM]) => ({
    startM,
    rangeM,
    rows: seabedRows(ocean, rangeM, followsSeafloor ? ocean.seafloor.value(rangeM) : 0),
  }));
  const bases = sets.map(({ rows }) => rows[rows.length - 1]);
  const baseWavelengthM = greatest(bases.map(([, material]) => material.speedMps)) / source.frequencyHz;
  const originM = followsSeafloor ? deepestM : 0;
  const baseM = Math.max(
    greatest(bases.map(([z]) => z)),
    Math.max(deepestM, source.depthM, axisEndM(receivers.depths)) - originM,
  );
  const topM = Math.ceil(baseM + CLEAR_WAVELENGTHS * baseWavelengthM);
  const absorber: Absorber = { topM, bottomM: Math.ceil(topM + ABSORBER_WAVELENGTHS * baseWavelengthM) };
  const zmax = originM + absorber.bottomM;
  const dz = Number(file.depthStepM) || depthStep(ocean, program, zmax, wavelengthM, notes);
  const zmplt = Math.max(axisEndM(receivers.depths), 4 * dz);
  const ndz = Math.max(
    1,
    Math.round(depthsM.length > 20 ? (zmplt - depthsM[0]) / (depthsM.length - 1) / dz : zmplt / 200 / dz),
  );
  notes.push(
    `${title} has its own output grid, every ${withUnit(outputStepM, "m", 4)} in range and ${withUnit(ndz * dz, "m", 4)} in depth; tl.line is at the first probe's depth.`,
  );

  const blockLines = (block: Block, what: string): string[] => [
    ...block.map((row, i) => `${numbersText(...row)}${i ? "" : `\t${what}`}`),
    "-1 -1",
  ];
  const boundaryLines = (
    points: readonly { rangeM: number }[],
    depthAt: (rangeM: number) => number,
    what: string,
  ): string[] => {
    const { block, thinned } = boundaryBlock(points, depthAt, dr, mostPoints);
    if (thinned) notes.push(`The ${what} is thinned to ${block.length} points, for ${title}'s steps and arrays.`);
    return blockLines(block, `range, ${what} depth`);
  };
  if (program === "ramsurf" && surface.elevation.some((it) => it.elevationM > 0))
    notes.push("RAMSurf's surface cannot rise above depth 0, so its crests are cut off.");
  if (sets.some(({ rows }) => isTooFine(rows, dz)))
    notes.push(
      `Layers thinner than a few of ${title}'s depth steps, ${withUnit(dz, "m", 2)}, are averaged over each step.`,
    );
  const setLines = sets.flatMap(({ startM, rangeM, rows }) => {
    const lines = (what: string, value: (material: Material) => number, end?: Absorber): string[] =>
      blockLines(blockOf(rows, value, dz, end), `depth, ${what}`);
    return [
      ...(startM ? [`${numbersText(startM)}\trp`] : []),
      ...blockLines(waterBlock(ocean, rangeM, deepestM, dz), "depth, water speed"),
      ...lines("seabed speed", (it) => it.speedMps),
      ...(elastic ? lines("shear speed", (it) => it.shearSpeedMps) : []),
      ...lines("density relative to the water's", (it) => it.densityKgM3 / water.densityKgM3),
      ...lines("attenuation, ending in an absorber", (it) => it.attenuationDbPerWavelength, absorber),
      ...(elastic ? lines("shear attenuation", (it) => it.shearAttenuationDbPerWavelength, absorber) : []),
    ];
  });
  const c0 = Number(file.referenceSpeedMps) || Math.round(ocean.waterAt(0)(source.depthM).speedMps);
  const np = clamp(Math.round(Number(file.padeTerms) || (dr < SHORT_STEP_WAVELENGTHS * wavelengthM ? 7 : 8)), 1, 10);
  const lines = [
    `${plainTitle(scenario.title)}${program === "ramgeo" ? RAMGEO_MARK : ""}`,
    `${numbersText(source.frequencyHz, source.depthM, Math.min(zmplt, receivers.probes[0]?.depthM ?? source.depthM))}\tfreq zs zr`,
    `${numbersText(rmax, dr, ndr)}\trmax dr ndr`,
    `${numbersText(zmax, dz, ndz, zmplt + 2 * dz)}\tzmax dz ndz zmplt`,
    elastic
      ? `${numbersText(c0, np)} ${sloping ? "1 45" : "0 0"}\tc0 np irot theta`
      : `${numbersText(c0, np, Number(file.stabilityConstraints ?? 1) || 0)} 0\tc0 np ns rs`,
    ...(program === "ramsurf"
      ? boundaryLines(surface.elevation, (r) => Math.max(0, ocean.surface.value(r)), "surface")
      : []),
    ...boundaryLines(bathymetry.points, (r) => ocean.seafloor.value(r), "seafloor"),
    ...setLines,
  ];
  return { texts: { in: linesText(lines) }, notes: [...notes, ...ramSourceNotes(scenario, title, c0)] };
}
