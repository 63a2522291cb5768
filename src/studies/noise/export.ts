/** A footprint as files. */
import { courseBetween, placeBeside, placeFrom } from "../../atlas/geodesy.ts";
import { RANGE } from "../../formats/netcdf/field.ts";
import { type NewVariable, netcdfBytes } from "../../formats/netcdf/write.ts";
import { toCsv } from "../../formats/saving/csv.ts";
import { InputError } from "../../ocean/errors.ts";
import type { FootprintSettings } from "../../ocean/noise-settings.ts";
import { rounded } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { outlinesOf } from "./contours.ts";
import { curvesFor } from "./criteria.ts";
import type { Extent } from "./extent.ts";
import type { Footprint } from "./footprint.ts";

export const BEYOND = "beyond the map";

const cellsOf = ({ rmaxM, r95M, areaKm2, beyond }: Extent): (number | string)[] =>
  beyond
    ? [BEYOND, BEYOND, BEYOND]
    : [Math.round(rmaxM), Math.round(r95M), rounded(Math.round(1e6 * areaKm2) / 1e6, 4)];

/** With `span`, also the figures for a source 6 dB quieter and 6 dB louder. */
export function criteriaCsv({ criteria }: Footprint, span = false): string {
  const figures = ["rmax_m", "r95_m", "area_km2"];
  const more = span ? ["quieter", "louder"].flatMap((side) => figures.map((name) => `${side}_${name}`)) : [];
  const rows = criteria.map((it) => [
    it.name,
    it.thresholdDb,
    ...(span ? [it, it.quieter, it.louder] : [it]).flatMap(cellsOf),
  ]);
  return toCsv(["criterion", "threshold_db", ...figures, ...more], rows);
}

/** East of north in a real place; otherwise clockwise from the track. */
export function bearingOf({ place }: Scenario, index: number, radials: number): number {
  const trackDeg = place ? courseBetween(place.track[0], place.track[1]).bearingDeg : 0;
  return rounded((trackDeg + (360 * index) / radials + 360) % 360, 7);
}

export const levelNames = (weightings: readonly string[], pulsed: boolean): string[] =>
  weightings.map((it, i) => `${pulsed ? "sel" : "spl"}${i ? `_${it.toLowerCase().replaceAll(" ", "_")}` : ""}_db`);

export function checkHasPlace({ place }: Scenario): NonNullable<Scenario["place"]> {
  if (!place)
    throw new InputError("GeoJSON needs a place on the Earth, and this ocean has none. Save it as NetCDF or CSV.");
  return place;
}

/** A feature for each criterion. Longitudes run on across the antimeridian. */
export function footprintGeoJson(footprint: Footprint, scenario: Scenario, settings: FootprintSettings): string {
  const [source] = checkHasPlace(scenario).track;
  const trackDeg = bearingOf(scenario, 0, 1);
  const position = ([xM, yM]: readonly number[]): number[] => {
    const { latDeg, lonDeg } = placeBeside(source, trackDeg, xM, yM);
    return [source.lonDeg + ((lonDeg - source.lonDeg + 900) % 360) - 180, latDeg].map((degrees) =>
      Number(degrees.toFixed(7)),
    );
  };
  const features = footprint.criteria.map((it) => {
    const polygons =
      it.rmaxM >= 1
        ? outlinesOf(curvesFor(it, footprint.radials, settings, footprint.pulsed), it.thresholdDb, it.rmaxM)
        : [];
    const [rmax_m, r95_m, area_km2] = it.beyond ? [null, null, null] : cellsOf(it);
    return {
      type: "Feature",
      properties: {
        criterion: it.name,
        threshold_db: it.thresholdDb,
        rmax_m,
        r95_m,
        area_km2,
        beyond_the_map: it.beyond,
      },
      // GeoJSON wants outlines anticlockwise.
      geometry: polygons.length
        ? {
            type: "MultiPolygon",
            coordinates: polygons.map((rings) => rings.map((ring) => ring.map(position).reverse())),
          }
        : null,
    };
  });
  const point = {
    type: "Feature",
    properties: { name: "Source" },
    geometry: { type: "Point", coordinates: position([0, 0]) },
  };
  const notes = footprint.findings.map(({ message }) => message);
  return `${JSON.stringify({ type: "FeatureCollection", name: scenario.title, notes, features: [...features, point] })}\n`;
}

export function footprintNetcdf(
  { radials, weightings, pulsed, findings }: Footprint,
  scenario: Scenario,
  settings: FootprintSettings,
): Uint8Array {
  const { rangesM } = radials[0];
  const clockwise = Float64Array.from(radials, ({ index }) => (360 * index) / settings.radials);
  const dimensions = ["bearing", "range"];
  const { place } = scenario;
  const places =
    place &&
    radials.flatMap(({ index }) =>
      [...rangesM].map((r) => placeFrom(place.track[0], bearingOf(scenario, index, settings.radials), r)),
    );
  const located: NewVariable[] = places
    ? [
        {
          name: "lat",
          dimensions,
          attributes: { units: "degrees_north", standard_name: "latitude" },
          values: Float64Array.from(places, (it) => it.latDeg),
        },
        {
          name: "lon",
          dimensions,
          attributes: { units: "degrees_east", standard_name: "longitude" },
          values: Float64Array.from(places, (it) => it.lonDeg),
        },
      ]
    : [];
  const measure = pulsed ? "one pulse's sound exposure level re 1 uPa^2 s" : "sound pressure level re 1 uPa";
  const levels = levelNames(weightings, pulsed).map(
    (name, i): NewVariable => ({
      name,
      dimensions,
      attributes: {
        units: "dB",
        long_name: `${measure}, ${weightings[i]}, greatest over depth`,
        ...(places && { coordinates: "lat lon" }),
      },
      values: Float32Array.from(radials.flatMap(({ levelsDb }) => [...levelsDb[i]])),
    }),
  );
  const attributes = {
    Conventions: "CF-1.11",
    title: scenario.title,
    source: "Sonocline, noise footprint",
    history: "Computed by Sonocline from the attribute scenario",
    comment: findings.map(({ message }) => message).join(" "),
    scenario: JSON.stringify({ ...scenario, studies: { ...scenario.studies, footprint: settings } }),
  };
  return netcdfBytes({ bearing: radials.length, range: rangesM.length }, attributes, [
    {
      name: "bearing",
      dimensions: ["bearing"],
      attributes: { units: "degree", long_name: "clockwise from the track" },
      values: clockwise,
    },
    { name: "range", dimensions: ["range"], attributes: RANGE, values: rangesM },
    ...located,
    ...levels,
  ]);
}
