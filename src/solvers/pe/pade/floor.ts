/** The faintest sound that the march can be trusted with. */

import { uses } from "../../../ocean/features.ts";
import { angularFrequency } from "../../../ocean/source.ts";
import type { Floor, Job } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import type { Survey } from "../survey.ts";

/** Below spherical spreading. By trial behind islands and over mud, against runs in double precision and `wavenumber`. */
const FAINTEST_DB = 70;

export const noiseFloor: Floor = {
  lossDbAt: (rangeM) => FAINTEST_DB + 20 * Math.log10(Math.max(1, rangeM)),
  finding: {
    kind: "approximates",
    message: `Much of the field is over ${FAINTEST_DB} dB fainter than in open water. There the steep waves that the march gives up, and its round-off, may be all that shows.`,
    harmDb: 0.5,
  },
};

/** Between hard walls sound below the first mode's cutoff is evanescent, which the march damps at a rate of its own. */
export function cutoffFindings({ scenario }: Job, { segments, seafloorM, speedMps }: Survey): Finding[] {
  const k = angularFrequency(scenario.source) / speedMps.least;
  const isCutOff = segments.some(({ basement, layers }) => {
    if (basement.kind !== "free" && basement.kind !== "rigid") return false;
    const depthM = layers.reduce((sum, layer) => sum + layer.thicknessM, seafloorM.most);
    const freeFaces = Number(basement.kind === "free") + Number(scenario.surface.boundary.kind !== "rigid");
    return k * depthM < (1.05 * freeFaces * Math.PI) / 2;
  });
  const message =
    "The frequency is below the cutoff of this hard-walled guide. The field dies away, but not at its true rate.";
  return isCutOff ? [{ kind: "approximates", message, alternative: "wavenumber", harmDb: 6 }] : [];
}

/** In water this thin the modes fade, and what lasts runs in the ice, which the march knows only by its reflection. */
export function thinWaterFindings({ scenario }: Job, { seafloorM, meanWaterSpeedMps }: Survey): Finding[] {
  const isThin = seafloorM.most < meanWaterSpeedMps / scenario.source.frequencyHz;
  const message =
    "Under ice, in water less than a wavelength deep, much of the sound runs in the ice itself. The march can be 3 dB out there.";
  return isThin && uses(scenario, "ice")
    ? [{ kind: "approximates", message, alternative: "wavenumber", harmDb: 2 }]
    : [];
}
