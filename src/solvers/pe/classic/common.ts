/** What the descriptions of the Fourier, finite-difference and Adams solvers have in common. */
import { z } from "zod";
import { uses } from "../../../ocean/features.ts";
import { Ocean } from "../../../ocean/ocean.ts";
import type { Scenario } from "../../../ocean/scenario.ts";
import type { Finding } from "../../core/results.ts";
import { referenceSpeed } from "../../core/settings.ts";
import { steepSlopeFindings } from "../../core/steep-slopes.ts";
import { padeOptions } from "../pade/options.ts";

export const commonOptions = z.lazy(() =>
  z.strictObject({
    rangeStepM: padeOptions.unwrap().shape.rangeStepM,
    depthStepM: padeOptions.unwrap().shape.depthStepM,
    referenceSpeedMps: referenceSpeed("The phase speed at which the equation is exact"),
    starter: z.enum(["band-limited", "gaussian", "broad-gaussian"]).default("band-limited").meta({
      title: "Starter",
      description: "The field at range 0. Band-limited is right up to 49°; the Gaussians weaken steep sound.",
    }),
  }),
);

export type CommonOptions = z.output<typeof commonOptions>;

export const inexact = (message: string): Finding => ({ kind: "approximates", message, alternative: "pe", harmDb: 3 });

export const NARROW_ANGLE = inexact(
  "The narrow-angle equation puts the phase of sound at grazing angle θ out by k r θ⁴/8, however fine the grid. " +
    "In 300 m of water over sand at 100 Hz the loss is out by 6.1 dB on average at 10 to 15 km.",
);

/** The starter is that of a uniform medium over this many wavelengths either side of the source. */
const STARTER_REACH = 0.5;

/** @param keepsPressure whether pressure, rather than energy, is carried from one stair of a slope to the next */
export function commonFindings(scenario: Scenario, keepsPressure: boolean): Finding[] {
  const { source } = scenario;
  const ocean = new Ocean(scenario);
  const findings = steepSlopeFindings(scenario);
  if (keepsPressure && (uses(scenario, "sloping-seafloor") || uses(scenario, "range-dependent-seabed"))) {
    findings.push(
      inexact("Pressure is kept where the seabed changes, not energy: sound fades upslope and gains downslope."),
    );
  }
  const { seafloorM, bottomM, below } = ocean.columnAt(0);
  const reachM = (STARTER_REACH * ocean.waterAt(0)(source.depthM).speedMps) / source.frequencyHz;
  if (Math.abs(source.depthM - seafloorM) < reachM && (below.kind === "half-space" || bottomM > seafloorM)) {
    findings.push(inexact("The source is within half a wavelength of the seafloor, which the starter does not see."));
  }
  return findings;
}
