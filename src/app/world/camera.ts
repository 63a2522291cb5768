/** The Earth as seen from far above one place, which has no edge at the poles or the antimeridian. */
import { type GeoProjection, geoAzimuthalEquidistant, geoDistance, geoOrthographic } from "d3-geo";
import { DEGREE } from "../../numerics/angles.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import { EARTH_RADIUS_M } from "../../ocean/flattening.ts";
import type { Place } from "../../ocean/scenario.ts";

export interface Camera {
  readonly centre: Place;
  /** Across the shorter side of the picture. */
  readonly spanM: number;
}

const NEAREST_M = 200;
export const WHOLE_EARTH: Camera = { centre: { latDeg: 30, lonDeg: -40 }, spanM: 2.05 * EARTH_RADIUS_M };

export const pointOf = ({ latDeg, lonDeg }: Place): [number, number] => [lonDeg, latDeg];

export const zoomed = ({ centre, spanM }: Camera, factor: number): Camera => ({
  centre,
  spanM: clamp(spanM / factor, NEAREST_M, WHOLE_EARTH.spanM),
});

export class Lens {
  readonly projection: GeoProjection;
  readonly camera: Camera;
  readonly width: number;
  readonly height: number;

  constructor(camera: Camera, width: number, height: number) {
    this.camera = camera;
    this.width = width;
    this.height = height;
    this.projection = geoOrthographic()
      .rotate([-camera.centre.lonDeg, -camera.centre.latDeg])
      .translate([width / 2, height / 2])
      .scale((Math.min(width, height) * EARTH_RADIUS_M) / camera.spanM)
      .clipExtent([
        [-10, -10],
        [width + 10, height + 10],
      ]);
  }

  /** Nothing in the sky beside the globe. */
  placeAt(x: number, y: number): Place | undefined {
    if (Math.hypot(x - this.width / 2, y - this.height / 2) >= this.projection.scale()) return undefined;
    const [lonDeg, latDeg] = this.projection.invert?.([x, y]) ?? [0, 0];
    return { latDeg, lonDeg };
  }

  /** Nothing on the far side, or outside the picture. */
  pixelOf(place: Place): [number, number] | undefined {
    const [x, y] = this.projection(pointOf(place)) ?? [-1, -1];
    const faces = geoDistance(pointOf(place), pointOf(this.camera.centre)) < 90 * DEGREE;
    return faces && x >= 0 && y >= 0 && x <= this.width && y <= this.height ? [x, y] : undefined;
  }

  /** The camera once the picture has been pulled by so many pixels. */
  panned(dx: number, dy: number): Camera {
    const share = Math.min(1, (0.95 * this.projection.scale()) / Math.hypot(dx, dy));
    const centre = this.placeAt(this.width / 2 - share * dx, this.height / 2 - share * dy);
    return { ...this.camera, centre: centre ?? this.camera.centre };
  }
}

/** Takes a place to its distance along a track that leaves the source on this bearing, and to the left of it, m. */
export function trackFrame(source: Place, bearingDeg: number): (place: Place) => [alongM: number, leftM: number] {
  const projection = geoAzimuthalEquidistant()
    .rotate([-source.lonDeg, -source.latDeg])
    .translate([0, 0])
    .scale(EARTH_RADIUS_M);
  const [sin, cos] = [Math.sin(bearingDeg * DEGREE), Math.cos(bearingDeg * DEGREE)];
  return (place) => {
    const [eastM, southM] = projection(pointOf(place)) ?? [0, 0];
    return [eastM * sin - southM * cos, -southM * sin - eastM * cos];
  };
}
