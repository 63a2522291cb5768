/** Eigenrays. A cell that sweeps near a probe gives launch angles and a time, which Newton's method then polishes. */

import { DEGREE } from "../../../numerics/angles.ts";
import type { Steps, Work } from "../../../numerics/steps.ts";
import type { Position } from "../../../ocean/scenario.ts";
import { beamPatternOf, NEAREST_DISTANCE_M } from "../../../ocean/source.ts";
import type { Arrival, ProbeArrivals } from "../../core/results.ts";
import { MOST_PROBES_WITH_PATHS, phaseDegOf, probeArrivals } from "../reports.ts";
import { BLOCK, Fan, type Launch, LEAST_TORN_GAIN } from "./fan.ts";
import { NEPERS, X, Y, Z } from "./motion.ts";
import { pathOf } from "./path.ts";
import type { Tracer3d } from "./tracer.ts";
import { Cell, lengthOf, Stretch, sharesLeg, type Tube, tearOf } from "./tube.ts";

/** A probe is looked for up to this many cell widths from a cell's centre. */
const NEAR = 1.2;
/** The width of the tube that gives derivatives, rad. */
const THIN = 1e-6;
const HIT_M = 1e-3;
const MOST_ITERATIONS = 10;

interface Guess {
  readonly elevation: number;
  readonly azimuth: number;
  readonly timeS: number;
  readonly leg: number;
  readonly family: number;
}

interface Target {
  readonly point: readonly number[];
  readonly found: Guess[];
  readonly arrivals: Arrival[];
  complete: boolean;
}

const thin = new Cell();
const stretch = new Stretch();

/** The ray of the guess's family that passes through the target, with its thin tube; none if Newton's method fails. */
function polish(tracer: Tracer3d, launch: Launch, guess: Guess, target: Target): [Guess, Tube] | undefined {
  let { elevation, azimuth, timeS } = guess;
  const { leg, family } = guess;
  for (let i = 0; i < MOST_ITERATIONS && timeS > 0 && timeS < 2 * guess.timeS + launch.tickS; i++) {
    const tick = Math.ceil(timeS / launch.tickS);
    const corner = (up: number, left: number): Tube[0] =>
      tracer.trace(elevation + (up * THIN) / 2, azimuth + (left * THIN) / 2, timeS / tick, Math.ceil(1.3 * tick));
    const tube: Tube = [corner(-1, -1), corner(1, -1), corner(-1, 1), corner(1, 1)];
    if (!sharesLeg(tube, leg, family) || !thin.cut(tube, leg, tick)) return undefined;
    const [up, left, lateS] = thin.locate(target.point);
    const missM = Math.hypot(...target.point.map((value, axis) => value - thin.centre(axis)));
    [elevation, azimuth, timeS] = [elevation + up * THIN, azimuth + left * THIN, timeS + lateS];
    if (!(Math.abs(up) + Math.abs(left) < 1 / THIN)) return undefined;
    if (missM < HIT_M && Math.abs(up) < 1) return [{ elevation, azimuth, timeS, leg, family }, tube];
  }
  return undefined;
}

function arrivalOf(tracer: Tracer3d, { elevation, timeS, leg }: Guess, tube: Tube, { point }: Target): Arrival {
  const { scenario } = tracer.ocean;
  const tick = Math.round(timeS / tube[0].tickS);
  let caustics = 0;
  stretch.walk(tube, (it) => {
    if (it.leg === leg && it.tick < tick) caustics = it.caustics + Number(it.causticAt <= 1);
  });
  thin.cut(tube, leg, tick);
  const { legs } = tube[0];
  const sourceSpeedMps = tracer.ocean.waterAt(0)(scenario.source.depthM).speedMps;
  const intensity = (Math.cos(elevation) * THIN ** 2 * thin.speedMps) / (Math.abs(thin.areaM2) * sourceSpeedMps);
  const emitted = beamPatternOf(scenario.source).value(elevation / DEGREE);
  const turns = legs[leg].phase / (2 * Math.PI) - caustics / 4;
  const bottomBounces = legs.slice(0, leg + 1).filter(({ hit }) => hit?.boundary === "seafloor").length;
  const p = thin.slowness;
  return {
    delayS: timeS,
    amplitude: emitted * legs[leg].gain * Math.exp(-thin.centre(NEPERS)) * Math.sqrt(intensity),
    phaseDeg: phaseDegOf(turns),
    launchDeg: elevation / DEGREE,
    arrivalDeg: Math.atan2(p[Z], (p[X] < 0 ? -1 : 1) * Math.hypot(p[X], p[Y])) / DEGREE,
    surfaceBounces: leg - bottomBounces,
    bottomBounces,
    ...(scenario.receivers.probes.length <= MOST_PROBES_WITH_PATHS && {
      path: pathOf(tube[0], elevation, { leg, timeS, point }),
    }),
  };
}

/** Where the tube (j, k) passes near each target. */
function guessesIn(fan: Fan, j: number, k: number, targets: readonly Target[]): [Guess, Target][] {
  const tube = fan.tube(j, k) as Tube;
  const { tickS, legs } = tube[0];
  const between = (angles: Float64Array, i: number, offset: number): number =>
    angles[i] + (0.5 + offset) * (angles[i + 1] - angles[i]);
  const guesses: [Guess, Target][] = [];
  stretch.walk(tube, ({ from, to, leg, tick }) => {
    const reachM = NEAR * (lengthOf(to.alongElevation) + lengthOf(to.alongAzimuth)) + 1.5 * tickS * to.speedMps;
    const [x, y] = [to.centre(X), to.centre(Y)];
    for (const target of targets) {
      if (Math.abs(target.point[X] - x) > reachM || Math.abs(target.point[Y] - y) > reachM) continue;
      const late = to.locate(target.point);
      const t = 1 + late[2] / tickS;
      if (!(t > -0.1 && t < 1.1)) continue;
      const early = tick ? from.locate(target.point) : late;
      // A cell grows with time, and an offset measured in it shrinks.
      const [up, left] = [0, 1].map(
        (i) => ((1 - t) * tick * early[i] + (tick ? t : 1) * (tick + 1) * late[i]) / (tick + t),
      );
      if (!(Math.abs(up) < NEAR && Math.abs(left) < NEAR)) continue;
      const [elevation, azimuth] = [between(fan.elevations, j, up), between(fan.azimuths, k, left)];
      guesses.push([{ elevation, azimuth, timeS: (tick + t) * tickS, leg, family: legs[leg].family }, target]);
    }
  });
  return guesses;
}

function pursue(tracer: Tracer3d, launch: Launch, { elevations }: Fan, guess: Guess, target: Target): void {
  const polished = polish(tracer, launch, guess, target);
  target.complete &&= polished !== undefined;
  if (!polished) return;
  const [hit, tube] = polished;
  const { fromS, toS, gain } = tube[0].legs[hit.leg];
  const slackS = Math.abs(tube[3].legs[hit.leg].fromS - fromS) + Math.abs(tube[3].legs[hit.leg].toS - toS) + 1e-9;
  const inWater = fromS - slackS <= hit.timeS && hit.timeS <= toS + slackS && gain >= tracer.tracing.weakestGain;
  const launched = elevations[0] <= hit.elevation && hit.elevation <= elevations[elevations.length - 1];
  const known = target.found.some(
    ({ family, elevation, azimuth }) =>
      family === hit.family && Math.hypot(elevation - hit.elevation, azimuth - hit.azimuth) < 10 * THIN,
  );
  if (!inWater || !launched || known) return;
  target.found.push(hit);
  target.arrivals.push(arrivalOf(tracer, hit, tube, target));
}

/** Searches tube (j, k), and the parts of it if it is torn, since no cell spans a tear. */
function* searchTube(
  tracer: Tracer3d,
  launch: Launch,
  [sector, fan]: readonly [Fan, Fan],
  [j, k]: readonly [number, number],
  targets: readonly Target[],
  splitsLeft = launch.splits,
): Steps<void> {
  for (const [guess, target] of guessesIn(fan, j, k, targets)) {
    pursue(tracer, launch, sector, guess, target);
    yield;
  }
  if (!splitsLeft || !tearOf(fan.tube(j, k) as Tube, launch.farthestM, LEAST_TORN_GAIN)) return;
  const { parts, tubes } = fan.split(j, k);
  for (const tube of tubes) yield* searchTube(tracer, launch, [sector, parts], tube, targets, splitsLeft - 1);
  yield;
}

/** Yields the fraction done. */
export function* findArrivals(tracer: Tracer3d, launch: Launch): Work<ProbeArrivals[]> {
  const targetAt = ({ rangeM, depthM }: Position): Target | undefined => {
    const topM = tracer.track.waterAt(rangeM)[0];
    const floorM = tracer.relief(rangeM, launch.planeM);
    if (depthM < topM || depthM > floorM || topM >= floorM) return undefined;
    const point = [Math.max(rangeM, NEAREST_DISTANCE_M), launch.planeM, depthM];
    return { point, found: [], arrivals: [], complete: true };
  };
  const { probes } = tracer.ocean.scenario.receivers;
  const targets = probes.map(targetAt);
  const wet = targets.filter((target) => target !== undefined);
  for (const [sector, elevations] of (wet.length ? launch.elevations : []).entries()) {
    const fan = new Fan(tracer, launch, elevations);
    for (let first = 0; first < elevations.length - 1; first += BLOCK) {
      const fraction = (sector + first / elevations.length) / launch.elevations.length;
      for (const tube of fan.row(first)) {
        if (tube) for (const _ of searchTube(tracer, launch, [fan, fan], tube, wet)) yield fraction;
        yield fraction;
      }
    }
    for (const target of wet) target.complete &&= fan.lostAtM > target.point[X];
  }
  return probeArrivals(probes, targets);
}
