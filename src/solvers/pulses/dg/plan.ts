import { ascending } from "../../../numerics/arrays.ts";
import { uses } from "../../../ocean/features.ts";
import { materialsOf } from "../../../ocean/material.ts";
import { formatDistance, rounded, withUnit } from "../../../ocean/quantities.ts";
import type { Estimate } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { type Cost, costOf } from "./cost.ts";
import { excessOf, longRunFindings, refusal } from "./fitting.ts";
import type { Layout } from "./layout.ts";
import { ORDER_RULES } from "./order.ts";
import type { PulseJob } from "./region.ts";

export interface Plan extends Estimate, Pick<Cost, "survey"> {}

function findingsOf({ scenario }: PulseJob, layout: Layout): Finding[] {
  const { source, water, seabed, surface, bathymetry } = scenario;
  const findings: Finding[] = [];
  const add = (applies: boolean, kind: Finding["kind"], message: string): void => {
    if (applies) findings.push({ kind, message });
  };
  const materials = [
    ...water.profiles.flatMap(({ points }) => points),
    ...(surface.boundary.kind === "half-space" ? [surface.boundary.material] : []),
    ...seabed.segments.flatMap(materialsOf),
  ];
  add(
    water.absorption.kind !== "none" || materials.some((it) => it.attenuationDbPerWavelength),
    "approximates",
    `Every frequency in the pulse loses as much per metre as ${withUnit(source.frequencyHz, "Hz")} does.`,
  );
  add(
    layout.movedM > 1.01 * layout.toleranceM,
    "approximates",
    `The mesh leaves out narrow detail, which moves a boundary by up to ${formatDistance(layout.movedM, 2)}. Smaller elements keep more.`,
  );
  const changes = [bathymetry.points, surface.elevation, seabed.segments, water.profiles];
  add(
    changes.some((rows) => rows.length > 1 && rows.some(({ rangeM }) => rangeM > 1.001 * layout.endM)),
    "note",
    `The ocean is taken as level beyond ${formatDistance(layout.endM)}, so no echo returns from further out.`,
  );
  add(
    !layout.axisymmetric && changes.some((rows) => rows.length > 1 && rows[0].rangeM < 0),
    "note",
    "The ocean is taken as level behind the source.",
  );
  add(!uses(scenario, "pulse"), "note", "The source has no pulse of its own, so it sends a Ricker pulse of 1 Pa.");
  return findings;
}

export function plan(job: PulseJob): Plan {
  const cost = costOf(job);
  const { seconds, bytes, survey } = cost;
  if (!survey || excessOf(cost) > 1) return { resolution: {}, seconds, bytes, findings: [refusal(job, cost)] };
  const { layout, frames, elementCount, stepS, sample } = survey;
  const orders = ascending(sample.map(({ order }) => order));
  const shape = layout.dimension === 3 ? "tetrahedra" : "triangles";
  const resolution = {
    Elements: `about ${rounded(elementCount, 2)} ${shape}${layout.axisymmetric ? ", turned about the source" : ""}`,
    "Element size": formatDistance(layout.sizeM, 3),
    Order: orders.length > 1 ? `${orders[0]} to ${orders.at(-1)}` : `${orders[0]}`,
    ...(job.options.order ? {} : { "Error aimed at": `${100 * ORDER_RULES[job.accuracy].error} %` }),
    "Time step": `about ${withUnit(1000 * stepS, "ms", 2)}`,
    Duration: withUnit(layout.durationS, "s", 3),
    Frames: `${frames.count}`,
  };
  return { resolution, seconds, bytes, findings: [...findingsOf(job, layout), ...longRunFindings(job, cost)], survey };
}
