import { expect } from "vitest";
import { examples } from "../../../src/examples/index.ts";
import { Ocean } from "../../../src/ocean/ocean.ts";
import { runHere } from "../../../src/solvers/core/run.ts";
import { expectError } from "../../support/measured.ts";
import { messagesOf } from "../../support/runs.ts";
import { distanceToFront, RADIANS, rayAt, solve, steps } from "./support.ts";

export const INTRODUCTORY = examples.filter(({ topic }) => topic === "Start here").map(({ id }) => id);

/** Holds the front, as it reaches the end of an example, to rays from the tests' own integrator, and its arrivals to `rays`. */
export async function expectCarriedAcross(id, example) {
  const { scenario } = examples.find((it) => it.id === example);
  const result = await solve(scenario, id, { markers: true }, { kinds: ["wavefronts", "arrivals"] });
  expect(messagesOf(result)).not.toMatch(/left out from|followed only to/);
  const halfDeg = Math.abs(Number.parseFloat(result.resolution["Launch angles"] ?? "90"));
  const [ocean, endM] = [new Ocean(scenario), scenario.receivers.ranges.toM];
  const index = result.wavefronts.findIndex(({ segmentsM }) =>
    segmentsM.some((m, i) => i % 2 === 0 && m > 0.95 * endM),
  );
  expect(index).toBeGreaterThan(0);
  const { timeS } = result.wavefronts[index - 1];

  const speed = (x, z) => {
    const { before, after, weight } = ocean.blendAt(x);
    return (1 - weight) * ocean.profiles[before].speed(z) + weight * ocean.profiles[after].speed(z);
  };
  const sea = { speed, floor: (x) => ocean.seafloor.value(x) };
  const points = steps(-0.99 * halfDeg, 0.99 * halfDeg, 40)
    .map((degrees) => rayAt(sea, scenario.source.depthM, degrees * RADIANS, timeS, 10_000))
    .filter(([x]) => x > 0);
  const missed = points.filter((point) => distanceToFront(result.wavefronts[index - 1], point) > 0.01 * sea.floor(0));
  expectError(
    id,
    "Rays across each introductory example",
    "share of the front lost",
    missed.length / points.length,
    0.1,
  );

  const selection = { ...scenario.selection, minLaunchDeg: -halfDeg, maxLaunchDeg: halfDeg };
  const [peer] = (await runHere({ ...scenario, selection }, { solver: "rays", kinds: ["arrivals"] })).arrivals;
  const ours = result.arrivals[0].arrivals;
  const twins = peer.arrivals.map(({ launchDeg }) => ours.find((it) => Math.abs(it.launchDeg - launchDeg) < 1e-3));
  const energyOf = (arrivals) => arrivals.reduce((sum, { amplitude }) => sum + amplitude ** 2, 0);
  expect(energyOf(peer.arrivals.filter((_, i) => twins[i])) / energyOf(peer.arrivals)).toBeGreaterThan(0.99);
  // The front has folds that the search for eigenrays steps over; their paths too must end on the probe.
  for (const { path } of ours) expect(Math.abs(path.depthsM.at(-1) - peer.depthM)).toBeLessThan(0.002 * sea.floor(0));
  const errorsMs = peer.arrivals.flatMap(({ delayS }, i) =>
    twins[i] ? [1000 * Math.abs(twins[i].delayS - delayS)] : [],
  );
  expectError(id, "`rays`, at each introductory example's probe", "arrival time, worst ms", Math.max(...errorsMs), 0.1);
}
