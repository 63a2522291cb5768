import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Estimate, Job } from "../../core/contract.ts";
import { largestFitting, workingMemoryOf } from "../../core/fitting.ts";
import type { Finding } from "../../core/results.ts";
import type { TwoWayJob } from "../job.ts";
import { type Layout, layoutOf } from "./layout.ts";
import type { HelmholtzOptions } from "./options.ts";
import { type Survey, surveyOf } from "./survey.ts";

export interface Plan extends Estimate {
  readonly survey: Survey;
  readonly layout: Layout;
}

function tooLarge(job: Job<HelmholtzOptions>, survey: Survey, layout: Layout): Finding {
  const fits = (frequencyHz: number): boolean => layoutOf(job, survey, frequencyHz).bytes <= workingMemoryOf(job);
  const frequencyHz = largestFitting(job.scenario.source.frequencyHz, 0.01, fits);
  const remedy = frequencyHz
    ? `The highest frequency that fits at this range and accuracy is ${withUnit(frequencyHz, "Hz")}.`
    : "No frequency fits: use fewer layers, a shorter range or fewer points per wavelength.";
  const needed = withUnit(layout.bytes / 1e9, "GB", 2);
  return { kind: "cannot", message: `The two-way grid would need ${needed} of memory. ${remedy}`, alternative: "pe" };
}

function findingsFor(job: TwoWayJob<HelmholtzOptions>, survey: Survey, layout: Layout): Finding[] {
  const cannot = (message: string): Finding[] => [{ kind: "cannot", message }];
  const { topM, seafloorM } = job.ocean.columnAt(0);
  if (seafloorM <= topM) return cannot("Two-way finite differences need water at 0 km.");
  if (survey.segments.some(({ basement }) => basement.kind !== survey.basement)) {
    return cannot("Two-way finite differences need one kind of bottom under every segment of the seabed.");
  }
  if (!(layout.bytes <= workingMemoryOf(job))) return [tooLarge(job, survey, layout)];
  const findings: Finding[] = [];
  const tell = (message: string): number => findings.push({ kind: "note", message });
  if (layout.absorberM) {
    const [from, to] = layout.absorberM.map((depthM) => formatDistance(depthM, 3));
    tell(`The half-space is closed off by an absorbing layer from ${from} to ${to} deep.`);
  }
  if (!job.inflow && job.grid.rangesM[0] < layout.wavelengthM / 2) {
    tell(
      `Within ${formatDistance(layout.wavelengthM / 2, 2)} of the source the field is a sum of modes that blurs the source.`,
    );
  }
  if (job.scenario.source.geometry === "point" && survey.bending > 0) {
    tell("With a point source every slope is a ring around it. Echoes focus on the axis and go out again.");
  }
  return findings;
}

export function plan(job: Job<HelmholtzOptions>): Plan {
  const { rangesM, depthsM } = job.grid;
  const survey = surveyOf(job.ocean, rangesM[rangesM.length - 1]);
  const layout = layoutOf(job, survey, job.scenario.source.frequencyHz);
  const receivers = rangesM.length * depthsM.length;
  return {
    survey,
    layout,
    seconds: layout.seconds + 3e-7 * receivers,
    bytes: layout.bytes + (job.kinds.includes("maps") ? 24 * receivers : 0),
    findings: findingsFor(job, survey, layout),
    resolution: {
      "Points per wavelength": `${layout.pointsPerWavelength}`,
      "Range step": formatDistance((layout.endM - layout.startM) / layout.rangeIntervals, 3),
      Unknowns: `${layout.unknowns}`,
      "Grid columns": layout.orthogonal ? "orthogonal" : "upright",
      "Schur complement": layout.method,
      Tolerance: layout.tolerance.toExponential(),
    },
  };
}
