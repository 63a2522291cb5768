import type { ProbeArrivals } from "../../solvers/core/results.ts";
import { toCsv } from "./csv.ts";

export const arrivalsCsv = (probes: readonly ProbeArrivals[]): string =>
  toCsv(
    [
      "range_m",
      "depth_m",
      "delay_s",
      "amplitude",
      "phase_deg",
      "launch_deg",
      "arrival_deg",
      "surface_bounces",
      "bottom_bounces",
    ],
    probes.flatMap(({ rangeM, depthM, arrivals }) =>
      arrivals.map((it) => [
        rangeM,
        depthM,
        it.delayS,
        it.amplitude,
        it.phaseDeg,
        it.launchDeg,
        it.arrivalDeg,
        it.surfaceBounces,
        it.bottomBounces,
      ]),
    ),
  );
