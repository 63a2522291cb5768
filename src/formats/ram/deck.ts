/** The input files of RAM, RAMGEO, RAMS and RAMSurf, as they are written. */
import { rounded } from "../../ocean/quantities.ts";
import { MAX_PROFILES, MAX_TABLE_ROWS } from "../../ocean/scenario.ts";
import type { ListReader } from "../list-directed.ts";

/** Rows of [depth or range in metres, value]. */
export type Block = readonly (readonly [number, number])[];

export interface SeabedBlocks {
  readonly speed: Block;
  readonly density: Block;
  readonly attenuation: Block;
  readonly shearSpeed?: Block;
  readonly shearAttenuation?: Block;
}

export interface ProfileSet {
  readonly rangeM: number;
  readonly water: Block;
  readonly waterAttenuation?: Block;
  readonly seabed: SeabedBlocks;
}

/** Named as in RAM's manual. */
type RamNumbers = Readonly<
  Record<"freq" | "zs" | "zr" | "rmax" | "dr" | "ndr" | "zmax" | "dz" | "ndz" | "zmplt" | "c0" | "np" | "ns", number>
>;

export interface RamDeck extends RamNumbers {
  readonly title: string;
  /** "lossy-water" is a variant of RAMGEO with a block of water attenuation. */
  readonly layout: "fluid" | "elastic" | "surface" | "lossy-water";
  readonly surface?: Block;
  readonly bathymetry: Block;
  readonly sets: readonly ProfileSet[];
  /** The line from which the rest of the file is not input. */
  readonly unreadFrom?: number;
}

/** Ends the title of the RAMGEO input that Sonocline writes, which nothing else tells from RAM's. */
export const RAMGEO_MARK = " (RAMGEO)";

const BLOCKS_PER_SET = { fluid: 4, surface: 4, "lossy-water": 5, elastic: 6 };

function readBlock(reader: ListReader, what: string): Block {
  const rows: [number, number][] = [];
  for (;;) {
    const [first, value] = reader.numbers(`${what} (a block ends with -1 -1)`, 2);
    if (first < 0) return rows.length ? rows : reader.fail(`${what} has no rows.`);
    if (rows.length && first < rows[rows.length - 1][0]) {
      reader.fail(`${what} goes back from ${rows[rows.length - 1][0]} m to ${first} m. Is a closing -1 -1 missing?`);
    }
    if (rows.push([first, value]) > MAX_TABLE_ROWS) reader.fail(`${what} has more than ${MAX_TABLE_ROWS} rows.`);
  }
}

function setOf(rangeM: number, layout: RamDeck["layout"], [water, ...rest]: readonly Block[]): ProfileSet {
  if (layout === "elastic") {
    const [speed, shearSpeed, density, attenuation, shearAttenuation] = rest;
    return { rangeM, water, seabed: { speed, density, attenuation, shearSpeed, shearAttenuation } };
  }
  const waterAttenuation = layout === "lossy-water" ? rest.shift() : undefined;
  const [speed, density, attenuation] = rest;
  return { rangeM, water, waterAttenuation, seabed: { speed, density, attenuation } };
}

function readNumbers(reader: ListReader): RamNumbers {
  const positive = (values: Record<string, number>): void => {
    for (const [name, value] of Object.entries(values)) {
      if (!(value > 0)) reader.fail(`${name} must be positive, not ${value}.`);
    }
  };
  const [freq, zs, zr] = reader.numbers("the row freq zs zr", 3);
  positive({ freq });
  const [rmax, dr, ndr] = reader.numbers("the row rmax dr ndr", 3);
  positive({ rmax, dr, ndr });
  const [zmax, dz, ndz, zmplt] = reader.numbers("the row zmax dz ndz zmplt", 4);
  positive({ zmax, dz, ndz, zmplt });
  const [c0, np, ns] = reader.numbers("the row c0 np ns rs", 4);
  positive({ c0, np });
  return { freq, zs, zr, rmax, dr, ndr, zmax, dz, ndz, zmplt, c0, np, ns };
}

export function parseRamDeck(reader: ListReader): RamDeck {
  const title = reader.wholeLine().trim();
  const numbers = readNumbers(reader);
  const names = ["the bathymetry", "the water speed", "the seabed speed", "the density", "the attenuation"];
  const blocks = names.map((what) => readBlock(reader, what));
  while (blocks.length < 7 && reader.numbersAhead() >= 2) blocks.push(readBlock(reader, `block ${blocks.length + 1}`));
  // Of the layouts with six blocks, RAMSurf has the water speed third and the other the water's attenuation.
  const sixBlocks = blocks[2][0][1] > 50 ? "surface" : "lossy-water";
  const layout = blocks.length === 5 ? "fluid" : blocks.length === 7 ? "elastic" : sixBlocks;
  const surface = layout === "surface" ? blocks.shift() : undefined;
  const [bathymetry, ...first] = blocks;
  const sets = [setOf(0, layout, first)];
  while (reader.numbersAhead() > 0) {
    const [rangeM] = reader.numbers("a profile's range", 1);
    if (rangeM < 0 || !reader.peek()) break;
    if (rangeM < sets[sets.length - 1].rangeM) reader.fail(`the profile ranges go back to ${rangeM} m.`);
    const next = Array.from({ length: BLOCKS_PER_SET[layout] }, (_, i) =>
      readBlock(reader, `block ${i + 1} at ${rangeM} m`),
    );
    if (rangeM === sets[sets.length - 1].rangeM) sets.pop();
    if (sets.push(setOf(rangeM, layout, next)) > MAX_PROFILES) reader.fail(`there are over ${MAX_PROFILES} profiles.`);
  }
  const unreadFrom = reader.peek() ? reader.line + 1 : undefined;
  return { title, ...numbers, layout, surface, bathymetry, sets, unreadFrom };
}

/** Evenly spaced positions: `count` of them from `fromM`. */
export interface Steps {
  readonly fromM: number;
  readonly stepM: number;
  readonly count: number;
}

/** The position of a step, without the rounding that a written step size carries. */
export const stepAt = ({ fromM, stepM }: Steps, index: number): number => rounded(fromM + index * stepM, 9);

/** Where the values of tl.grid lie. RAM's rows are one node above RAMS's. */
export function outputGrid({ rmax, dr, ndr, zmax, dz, ndz, zmplt, layout }: RamDeck): { ranges: Steps; depths: Steps } {
  const plotted = Math.floor(Math.min(zmplt, zmax) / dz - 0.5);
  const [offset, nodes] = layout === "elastic" ? [0, plotted - 1] : [1, plotted];
  const steps = Math.ceil(rmax / dr - 1e-6);
  return {
    ranges: { fromM: Math.min(ndr, steps) * dr, stepM: ndr * dr, count: Math.max(1, Math.floor(steps / ndr)) },
    depths: { fromM: Math.max(0, ndz - offset) * dz, stepM: ndz * dz, count: Math.max(1, Math.floor(nodes / ndz)) },
  };
}
