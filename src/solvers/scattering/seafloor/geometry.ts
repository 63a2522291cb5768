/** A source and a receiver on one vertical line in uniform water, and the ring of seafloor that each moment hears. */
export interface Geometry {
  readonly speedMps: number;
  /** Above the seafloor: the source's, then the receiver's. */
  readonly heightsM: readonly [number, number];
}

/** When the echo from straight below arrives. */
export const onsetS = ({ speedMps, heightsM }: Geometry): number => (heightsM[0] + heightsM[1]) / speedMps;

const slantM = (heightM: number, radiusM: number): number => Math.sqrt(heightM * heightM + radiusM * radiusM);

export const slantsM = ({ heightsM }: Geometry, radiusM: number): [number, number] => [
  slantM(heightsM[0], radiusM),
  slantM(heightsM[1], radiusM),
];

/** How much longer the way by a radius is than the way straight down and back. */
export const detourM = ({ heightsM }: Geometry, r: number): number =>
  (r * r) / (slantM(heightsM[0], r) + heightsM[0]) + (r * r) / (slantM(heightsM[1], r) + heightsM[1]);

/** The radius at which the two slant ranges add up to c t; 0 before the onset. */
export function radiusAt({ speedMps, heightsM: [source, receiver] }: Geometry, timeS: number): number {
  const path = Math.max(speedMps * timeS, source + receiver);
  const slant = (path * path + source * source - receiver * receiver) / (2 * path);
  return Math.sqrt(Math.max(0, slant * slant - source * source));
}

/** The mean of the grazing angles down and back. */
export const grazingDeg = ({ heightsM }: Geometry, radiusM: number): number =>
  (90 / Math.PI) * (Math.atan2(heightsM[0], radiusM) + Math.atan2(heightsM[1], radiusM));

/** Σ cos θ over the two ways: the Bragg wavenumber over the water's. */
export const braggRatio = ({ heightsM }: Geometry, radiusM: number): number =>
  radiusM / slantM(heightsM[0], radiusM) + radiusM / slantM(heightsM[1], radiusM);

/** Its derivative by the radius, Σ z²/R³. */
export const braggSlopePerM = (geometry: Geometry, radiusM: number): number =>
  slantsM(geometry, radiusM).reduce((sum, slant, i) => sum + geometry.heightsM[i] ** 2 / slant ** 3, 0);

/** The radius beyond which no sound returns by `timeS`, even as a head wave at `fastestMps`. */
export function farthestHeardM({ speedMps, heightsM }: Geometry, fastestMps: number, timeS: number): number {
  const cos = Math.min(1, speedMps / fastestMps);
  const sin = Math.sqrt(1 - cos * cos);
  const path = (z: number, r: number): number => (r * sin <= z * cos ? Math.hypot(z, r) : r * cos + z * sin);
  let near = 0;
  let far = (speedMps * timeS) / cos;
  for (let i = 0; i < 40; i++) {
    const middle = (near + far) / 2;
    if (path(heightsM[0], middle) + path(heightsM[1], middle) < speedMps * timeS) near = middle;
    else far = middle;
  }
  return far;
}
