import { uses } from "../../../ocean/features.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import {
  ALWAYS_COHERENT,
  CHANGING_OCEAN,
  DRAWN_ROUGHNESS,
  EVERY_ANGLE,
  EVERY_MODE,
  FLUID_SEABED,
  HARD_WALLS,
} from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { type Options, options } from "./options.ts";

function check(scenario: Scenario, { space, halfWidthM }: Options): Finding[] {
  const findings: Finding[] = [];
  const add = (applies: boolean, kind: Finding["kind"], message: string): void => {
    if (applies) findings.push({ kind, message });
  };
  const isLine = uses(scenario, "line-source");
  const hasRelief = uses(scenario, "cross-range-bathymetry");
  if (space === "volume") {
    add(isLine, "cannot", 'The volume needs a point source. For a line source, set the space to "plane".');
    add(
      hasRelief && uses(scenario, "range-dependent-seabed"),
      "cannot",
      "The volume cannot hold both a seafloor that changes across the track and a seabed that changes with range.",
    );
    return findings;
  }
  add(
    hasRelief,
    "approximates",
    'Only the seafloor along the track is used. Set the space to "volume" to let sound turn out of its plane.',
  );
  add(
    !isLine && CHANGING_OCEAN.some((feature) => uses(scenario, feature)),
    "note",
    "The ocean along the track is turned about the point source, so a slope is a cone and a ridge is a ring.",
  );
  add(halfWidthM !== undefined, "note", 'The half-width has no effect unless the space is "volume".');
  return findings;
}

export const pulseDg = defineSolver({
  id: "pulse-dg",
  title: "Full-wave pulse",
  question: "pulses",
  summary:
    "Follows a pulse through the whole wave equation in time, by discontinuous Galerkin elements whose order is " +
    "chosen one by one. Use it to watch sound reflect, refract, diffract and shed head waves, out to some hundred " +
    "wavelengths in the plane of the track or a few in a volume.",
  citation: "Lähivaara and Huttunen (2010), J. Comput. Phys., doi:10.1016/j.jcp.2010.03.030",
  gives: ["movie", "traces", "elements", "curves"],
  options,
  honours: [
    ...HARD_WALLS,
    ...CHANGING_OCEAN,
    "pulse",
    "cross-range-bathymetry",
    "half-space-above",
    "line-source",
    "buried-source",
  ],
  approximates: {
    ...FLUID_SEABED,
    ...DRAWN_ROUGHNESS,
    ...ALWAYS_COHERENT,
    ...EVERY_ANGLE,
    ...EVERY_MODE,
    "beam-pattern": "The beam pattern is ignored: the source sends the same pulse in every direction.",
  },
  check,
  load: async () => (await import("./run.ts")).implementation,
});
