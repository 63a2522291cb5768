/** The grid and the water that the user has opened, which take the atlas's place until they are removed. */
import { create } from "zustand";
import type { LocalData } from "../../atlas/track.ts";
import type { MapPoint } from "../../formats/opened.ts";
import type { Located } from "../../formats/places/located.ts";
import { shortWay } from "../../formats/places/sphere.ts";
import type { Place } from "../../ocean/scenario.ts";

type Outlined = Pick<NonNullable<Located["water"]>, "outlines">;

export interface OwnData {
  readonly seafloor?: LocalData["seafloor"] & Outlined & { readonly deepestM: number };
  readonly water?: LocalData["water"] & Outlined;
}

export const useOwnData = create<OwnData>(() => ({}));

export const placeOf = ({ x, y }: MapPoint): Place => ({ latDeg: y, lonDeg: shortWay(x) });

export const PART_NAMES = { water: "water", bathymetry: "seafloor", seabed: "seabed", surface: "sea surface" };
