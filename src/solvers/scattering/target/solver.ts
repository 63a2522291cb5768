import { clamp } from "../../../numerics/approximation/interpolation.ts";
import { fluid } from "../../../ocean/material.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import { formatDistance, rounded, withUnit } from "../../../ocean/quantities.ts";
import { axisEndM, fieldWindow } from "../../../ocean/receivers.ts";
import type { Scenario, Target } from "../../../ocean/scenario.ts";
import { ALWAYS_COHERENT, ANY_BOUNDARY, EVERY_MODE, EXTRUDED_SEAFLOOR } from "../../core/approximations.ts";
import { defineSolver } from "../../core/contract.ts";
import type { Finding, Remedy } from "../../core/results.ts";
import { type Options, options } from "./options.ts";

/** A steel sphere of ka = 2 at the source's depth, ten wavelengths from it, with the receivers drawn in round the two. */
function withSphere(scenario: Scenario): Remedy {
  const { source, receivers } = scenario;
  const ocean = new Ocean(scenario);
  const wavelengthM = ocean.waterAt(0)(source.depthM).speedMps / source.frequencyHz;
  const rangeM = rounded(Math.min(10 * wavelengthM, axisEndM(receivers.ranges) / 2), 2);
  const { waterTopM, seafloorM } = ocean.columnAt(rangeM);
  const radiusM = rounded(Math.min(wavelengthM / Math.PI, (seafloorM - waterTopM) / 6), 2);
  const depthM = rounded(clamp(source.depthM, waterTopM + 2 * radiusM, seafloorM - 2 * radiusM), 3);
  const material = { ...fluid(5900, 7800), shearSpeedMps: 3200 };
  const sphere: Target = { kind: "sphere", rangeM, depthM, offsetM: 0, radiusM, material };
  const depthSpanM = Math.min(axisEndM(receivers.depths), depthM + 2 * rangeM);
  return {
    label: `Add a steel sphere at ${formatDistance(rangeM)}, and look near it`,
    changes: [
      { path: ["targets"], value: [sphere] },
      { path: ["receivers"], value: fieldWindow(2 * rangeM, depthSpanM, 200, 121) },
    ],
  };
}

function check(scenario: Scenario, { echoAgainst, lowestFrequencyHz, frequencyCount }: Options): Finding[] {
  const { targets, source } = scenario;
  if (!targets?.length) {
    const message = "There is no target, so this is the field without one. Add a sphere or a cylinder to see its echo.";
    return [{ kind: "note", message, remedy: withSphere(scenario) }];
  }
  if (echoAgainst === "angle" && (lowestFrequencyHz ?? frequencyCount) !== undefined) {
    const message = "The lowest frequency and the number of frequencies have no effect on the echo against angle.";
    return [{ kind: "note", message }];
  }
  if (lowestFrequencyHz !== undefined && lowestFrequencyHz >= source.frequencyHz) {
    const message = `The lowest frequency of the echo must be below the source's ${withUnit(source.frequencyHz, "Hz")}.`;
    return [{ kind: "cannot", message }];
  }
  return [];
}

export const targetScattering = defineSolver({
  id: "target",
  title: "Target scattering",
  question: "scattering",
  summary:
    "The 3-D field and echo of elastic or fluid spheres and cylinders in the water, on the seafloor or buried under " +
    "ripples, by finite elements in a box round them. Use it for targets up to a few wavelengths across.",
  citation: "Ito, Qiao and Toivanen (2008), J. Comput. Phys., doi:10.1016/j.jcp.2008.06.015",
  gives: ["field", "maps", "volume", "curves", "mesh"],
  options,
  honours: [...ANY_BOUNDARY, "targets", "ice", "buried-source", "beam-pattern"],
  approximates: {
    "sloping-seafloor": "The seafloor keeps its shape only near a target that is close to it, and is level elsewhere.",
    ...EXTRUDED_SEAFLOOR,
    "range-dependent-water": "The profile at the targets is used for all ranges.",
    "range-dependent-seabed": "The seabed at the targets is used for all ranges.",
    "seabed-shear": "The finite elements round the targets take the seabed as a fluid.",
    "shaped-surface": "The surface is level, at its height above the targets.",
    "surface-roughness": "The surface is taken as smooth.",
    "seabed-roughness": "The seabed's rms roughness is not used: draw ripples in the seafloor instead.",
    ...ALWAYS_COHERENT,
    "phase-speed-limits": "Phase-speed limits are ignored: a target scatters into every angle.",
    ...EVERY_MODE,
    "launch-limits": "Launch-angle limits are ignored: give the source a beam pattern instead.",
  },
  check,
  load: async () => (await import("./run.ts")).implementation,
});
