/** The colours of the map, from whichever tiles have arrived. */
import { loadClimate, waterAt } from "../../atlas/climate.ts";
import { type Measures, measuresOf } from "../../atlas/measures.ts";
import { depthAt } from "../../atlas/relief.ts";
import { hasTile, loadTile, tileColumnOf, tileRowOf } from "../../atlas/tiles.ts";
import type { LocalData } from "../../atlas/track.ts";
import { bytesOf, lossColours } from "../../formats/colours.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import type { Place } from "../../ocean/scenario.ts";
import type { Lens } from "./camera.ts";

export type Rgb = readonly number[];

/** A colour for the sea at a place, or none to show its depth. `later` takes work after which there may be one. */
export type Tint = (place: Place, later: (work: Promise<unknown>) => void, spanM: number) => Rgb | undefined;

const LAND = [201, 182, 136];
const SHALLOW = [213, 240, 247];
const DEEP = [10, 42, 82];
const RAMP = lossColours("viridis", 64).map(bytesOf).reverse();

export const DEPTH_GRADIENT = `rgb(${SHALLOW}), rgb(${DEEP})`;
export const RAMP_GRADIENT = lossColours("viridis", 9).reverse().join();

/** Dark at 0 and bright at 1. */
export const rampAt = (share: number): Rgb => RAMP[Math.round(63 * clamp(share, 0, 1))];

/** What the map shows besides the atlas's depth. */
export interface Look {
  readonly tint?: Tint;
  /** In place of the atlas's, where it has data. */
  readonly seafloor?: LocalData["seafloor"];
  /** The depth of the darkest blue. */
  readonly deepestM?: number;
}

export const DEEPEST_M = 7000;

/** One pixel to a cell of `cellPx`. Gives the loading that would make the picture whole. */
export function shade(
  image: ImageData,
  lens: Lens,
  cellPx: number,
  { tint, seafloor, deepestM = DEEPEST_M }: Look,
): Set<Promise<unknown>> {
  const pending = new Set<Promise<unknown>>();
  const later = (work: Promise<unknown>): void => void pending.add(work);
  const cellM = (cellPx * lens.camera.spanM) / Math.min(lens.width, lens.height);
  for (let y = 0; y < image.height; y++) {
    let westM = 0;
    for (let x = 0; x < image.width; x++) {
      const place = lens.placeAt((x + 0.5) * cellPx, (y + 0.5) * cellPx);
      if (!place) continue;
      const row = tileRowOf(place.latDeg);
      const column = tileColumnOf(place.lonDeg);
      const surveyedM = seafloor?.depthAt(place);
      if (surveyedM === undefined && !hasTile("relief", row, column)) {
        later(loadTile("relief", row, column));
        continue;
      }
      const depthM = Math.max(0, surveyedM ?? depthAt(place));
      const own = depthM ? tint?.(place, later, lens.camera.spanM) : LAND;
      const deepness = Math.sqrt(Math.min(1, depthM / deepestM));
      // Lit from the west, with the relief exaggerated twelve times.
      const light = westM ? 1 + clamp((12 * (westM - depthM)) / cellM, -1, 1) / 4 : 1;
      const at = 4 * (y * image.width + x);
      for (let c = 0; c < 3; c++)
        image.data[at + c] = own?.[c] ?? light * (SHALLOW[c] + deepness * (DEEP[c] - SHALLOW[c]));
      image.data[at + 3] = 255;
      westM = depthM;
    }
  }
  return pending;
}

/** Each with the values at the dark and the bright end of its colours, which are even in the logarithm. */
export const MEASURES: Readonly<Record<keyof Measures, { label: string; unit: string; limits: [number, number] }>> = {
  axisM: { label: "Channel axis", unit: "m", limits: [50, 2000] },
  cutoffHz: { label: "Surface-duct cutoff", unit: "Hz", limits: [10, 5000] },
  excessM: { label: "Depth excess", unit: "m", limits: [100, 5000] },
};

const NONE = [150, 158, 166];
/** A measure is worked out for about this many cells across the picture, and for none finer than the water's grid. */
const CELLS_ACROSS = 45;
const METRES_PER_DEG = 111e3;

export function measureTint(name: keyof Measures, month: number): Tint {
  const [low, high] = MEASURES[name].limits;
  const known = new Map<string, Rgb | Promise<unknown>>();
  const colourAt = (place: Place, floorM: number): Rgb => {
    const water = waterAt(place, month);
    const value = water && measuresOf(water.speedMps, floorM)[name];
    return value ? rampAt(Math.log(value / low) / Math.log(high / low)) : NONE;
  };
  return (place, later, spanM) => {
    const stepDeg = 2 ** Math.max(-2, Math.round(Math.log2(spanM / METRES_PER_DEG / CELLS_ACROSS)));
    const [latDeg, lonDeg] = [place.latDeg, place.lonDeg].map((it) => stepDeg * (Math.floor(it / stepDeg) + 0.5));
    const key = `${latDeg} ${lonDeg}`;
    if (!known.has(key)) {
      const middle = { latDeg: clamp(latDeg, -90, 90), lonDeg };
      known.set(
        key,
        loadClimate([middle]).then(() => known.set(key, colourAt(middle, depthAt(middle) || depthAt(place)))),
      );
    }
    const found = known.get(key);
    if (!(found instanceof Promise)) return found;
    later(found);
    return undefined;
  };
}
