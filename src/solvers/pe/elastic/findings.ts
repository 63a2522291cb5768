/** Where this solver's answer can be far out, from the seafloor before the march and from the march itself. */

import type { Ocean } from "../../../ocean/ocean.ts";
import { formatDistance, withUnit } from "../../../ocean/quantities.ts";
import type { Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import type { PadeOptions } from "../pade/options.ts";
import { cornersOf, type Survey } from "../survey.ts";
import { hasFaintShear } from "./faint-shear.ts";
import type { FluxBudget } from "./flux.ts";
import { slowestSpeedMps } from "./waves.ts";

/** A march that carries less than these angles is refused, or reported, degrees. */
const NARROW_DEG = { refused: 10, reported: 65 };
/** Nodes to the shortest wavelength, below which the depth mesh is reported. */
const FEWEST_NODES = 4;
/** A smaller harm is not reported, and a greater is not told apart, dB. */
const HARM_DB = { least: 1, most: 6 };

/**
 * The median error from echoes is up to `perSteepness` Σ s |Δh|/h, over facets of slope s and height Δh in water h deep.
 * Ripples, which turn within `rippleWavelengths`, may echo in step, and add `perRipple` Σ |Δh|/h. Both are for bare rock,
 * which has shear of `rockMps` or more; sand has `softShare` of it. Empirical, from the full-wave field on 70 tracks.
 */
const ECHOES = { perSteepness: 1.5, perRipple: 0.4, rippleWavelengths: 0.6, rockMps: 900, softShare: 0.35 };
/** Shallower water counts as this many wavelengths deep, since it carries little. */
const SHALLOWEST_WAVELENGTHS = 1;
/** Of one abrupt change of seabed, from the same tracks. A cliff has a finding for its slope as well. */
const JUMP_HARM_DB = 0.7;

export function settingsFindings(
  { options, scenario }: Job<PadeOptions>,
  survey: Survey,
  steepestDeg: number,
): Finding[] {
  const remedy = "Shorten the range step, allow more Padé terms, or leave the settings automatic.";
  if (steepestDeg < NARROW_DEG.refused) {
    return [{ kind: "cannot", message: `These steps are too coarse for this frequency. ${remedy}` }];
  }
  const findings: Finding[] = [];
  if (steepestDeg < NARROW_DEG.reported) {
    const message = `These settings carry sound only up to ${Math.round(steepestDeg)}° from the horizontal. ${remedy}`;
    findings.push({ kind: "approximates", message });
  }
  const wavelengthM = slowestSpeedMps(survey) / scenario.source.frequencyHz;
  if (options.depthStepM && options.depthStepM > wavelengthM / FEWEST_NODES) {
    const message = `The depth step is more than a quarter of the shortest wavelength, ${formatDistance(wavelengthM, 3)}.`;
    findings.push({ kind: "approximates", message });
  }
  if (options.stabilityConstraints === 0) {
    const message = "A march through solids cannot do without stability constraints, so 0 is taken as 1.";
    findings.push({ kind: "note", message });
  }
  return findings;
}

export function faintShearNote({ segments }: Survey): Finding[] {
  const message =
    "A seabed whose shear is all thirty times slower than its sound is taken as a fluid, which changes its reflection by under 0.5 %.";
  return segments.some(hasFaintShear) ? [{ kind: "note", message }] : [];
}

/** Whether the first solid that sound meets at a range, or a rigid floor, is as hard as rock. */
function isHardAt(ocean: Ocean, rangeM: number): boolean {
  const { media, below } = ocean.columnAt(rangeM);
  const solid = media.find((medium) => medium.elastic);
  const material = solid?.at(solid.topM) ?? (below.kind === "half-space" ? below.material : undefined);
  return !material || material.shearSpeedMps >= ECHOES.rockMps;
}

export function backscatterFindings({ ocean, scenario }: Job<PadeOptions>, survey: Survey): Finding[] {
  const wavelengthM = survey.meanWaterSpeedMps / scenario.source.frequencyHz;
  const cornersM = cornersOf(ocean.seafloor, survey.rangeM);
  let harmDb = 0;
  /** The facets since the seafloor last turned. */
  let run = { fromM: 0, sign: 0, height: 0 };
  for (let i = 1; i < cornersM.length; i++) {
    const fromM = cornersM[i - 1];
    const toM = cornersM[i];
    const [before, after] = [ocean.seafloor.value(fromM), ocean.seafloor.value(toM)];
    const slope = (after - before) / (toM - fromM);
    if (!slope) continue;
    const share = isHardAt(ocean, (fromM + toM) / 2) ? 1 : ECHOES.softShare;
    const height =
      (share * Math.abs(after - before)) / Math.max((before + after) / 2, SHALLOWEST_WAVELENGTHS * wavelengthM);
    harmDb += ECHOES.perSteepness * Math.min(1, Math.abs(slope)) * height;
    if (Math.sign(slope) !== run.sign) {
      if (fromM - run.fromM < ECHOES.rippleWavelengths * wavelengthM) harmDb += ECHOES.perRipple * run.height;
      run = { fromM, sign: Math.sign(slope), height: 0 };
    }
    run.height += height;
  }
  if (harmDb < HARM_DB.least) return [];
  const message =
    "The seafloor is steep or rough enough to throw much sound back, and some of that would be thrown forward again. A one-way march leaves both out.";
  return [{ kind: "approximates", message, harmDb: Math.min(HARM_DB.most, harmDb) }];
}

export function marchFindings(jumpsM: readonly number[], budget: FluxBudget): Finding[] {
  const findings: Finding[] = [];
  if (jumpsM.length) {
    const message = `The seabed changes abruptly at ${formatDistance(jumpsM[0], 3)}. Sound in the water carries on; what was in the seabed is only roughly passed across.`;
    findings.push({
      kind: "approximates",
      message,
      harmDb: Math.min(HARM_DB.most, JUMP_HARM_DB * Math.sqrt(jumpsM.length)),
    });
  }
  if (budget.withheldDb >= HARM_DB.least) {
    const message = `The seabed is too steep for a one-way march, which made ${withUnit(budget.withheldDb, "dB", 2)} of energy on it. That was taken out of the whole field.`;
    findings.push({ kind: "approximates", message, harmDb: budget.withheldDb });
  }
  if (budget.runsBackward) {
    const message =
      "A wave in a solid layer carries its energy back towards the source. A one-way march takes it forward, where it has come to outweigh the true field.";
    findings.push({ kind: "approximates", message, alternative: "wavenumber", harmDb: HARM_DB.most });
  }
  return findings;
}
