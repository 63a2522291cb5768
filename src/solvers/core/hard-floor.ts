/** A sloping floor that reflects everything, which defeats any one-way method. */
import { greatest, least } from "../../numerics/arrays.ts";
import { axisEndM } from "../../ocean/receivers.ts";
import type { Scenario, SeabedSegment } from "../../ocean/scenario.ts";
import type { Finding } from "./results.ts";

// By trial against `helmholtz` and between the one-way solvers, on seeded slopes.
/** Layers that take more than this from a vertical round trip drain the modes near their cutoff, dB. */
const DRAINING_DB = 2;
/** In deeper water one mode is too small a part of the field, in wavelengths. */
const DEEP_WAVELENGTHS = 15;
/** A smaller change of depth moves no mode through its cutoff, in wavelengths. */
const LEAST_RISE_WAVELENGTHS = 0.05;

function keepsSteepSound({ layers, basement }: SeabedSegment, frequencyHz: number): boolean {
  const roundTripDb = layers.reduce((sum, { thicknessM, top, bottom = top }) => {
    const dbPerWavelength = top.attenuationDbPerWavelength + bottom.attenuationDbPerWavelength;
    return sum + (dbPerWavelength * thicknessM * frequencyHz) / top.speedMps;
  }, 0);
  return (basement.kind === "rigid" || basement.kind === "free") && roundTripDb < DRAINING_DB;
}

export function hardFloorFindings({ seabed, bathymetry, water, source, receivers }: Scenario): Finding[] {
  if (!seabed.segments.some((segment) => keepsSteepSound(segment, source.frequencyHz))) return [];
  const wavelengthM = water.profiles[0].points[0].speedMps / source.frequencyHz;
  const endM = axisEndM(receivers.ranges);
  const reached = bathymetry.points.filter((_, i, points) => !i || points[i - 1].rangeM < endM);
  const depths = reached.map(({ depthM }) => depthM / wavelengthM);
  if (least(depths) > DEEP_WAVELENGTHS || greatest(depths) - least(depths) < LEAST_RISE_WAVELENGTHS) return [];
  const message =
    "Over a sloping rigid or free floor, a mode near its cutoff loses nothing and is thrown back whole. A one-way method cannot follow it, and can be 10 dB out.";
  return [{ kind: "approximates", message, alternative: "helmholtz", harmDb: 2 }];
}
