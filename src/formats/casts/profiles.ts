/** A cast as the editable points of a profile. */

import { thinTo } from "../../numerics/approximation/thin.ts";
import { withUnit } from "../../ocean/quantities.ts";
import { MAX_TABLE_ROWS, type Profile } from "../../ocean/scenario.ts";
import type { Opened } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { counted } from "../text.ts";
import type { Cast } from "./cast.ts";
import { type Cleaned, cleanSamples } from "./clean.ts";
import { type Sample, samplesOf } from "./convert.ts";

export interface CastProfile {
  /** Absent when nothing says where along the track the cast lies. */
  readonly rangeM?: number;
  readonly points: Profile["points"];
  readonly samples: NonNullable<Opened["samples"]>;
  readonly cast: Cast;
  readonly cleaned: Cleaned;
}

const USUAL_TOLERANCE_MPS = 0.1;
const MOST_EDITABLE_POINTS = 500;
/** Up to this many rows are left as they are. */
const FEW_ROWS = { typed: 200, lowered: 60, expendable: 60 };

/** For absorption, which a tenth of a psu hardly changes. A gap takes the value above it. */
function salinitiesOf(samples: readonly Sample[]): number[] | undefined {
  const isKnown = ({ salinityPsu = NaN }: Sample): boolean => salinityPsu >= 0 && salinityPsu <= 50;
  let known = samples.find(isKnown);
  if (!known) return undefined;
  return samples.map((sample) => {
    if (isKnown(sample)) known = sample;
    return Math.round(10 * (known?.salinityPsu ?? NaN)) / 10;
  });
}

export function profileOf(cast: Cast, reading: Reading, rangeM?: number): CastProfile {
  const at = reading.report.read.length;
  const all = samplesOf(cast, reading);
  const cleaned = cleanSamples(all, cast, reading);
  const { samples } = cleaned;
  const [depths, speeds] = [samples.map((it) => it.depthM), samples.map((it) => it.speedMps)];
  const span = `${withUnit(depths[0], "m")} to ${withUnit(depths[depths.length - 1], "m")}`;
  const which = cast.label ? ` (${cast.label})` : "";
  reading.report.read.splice(
    at,
    0,
    `${cast.name}${which}: ${cast.format}, ${counted(all.length, "row")}, of which ${samples.length} are used, from ${span}.`,
  );
  const given = reading.given("speed-tolerance");
  const thinning = given || samples.length > FEW_ROWS[cast.origin];
  const wanted = thinning
    ? reading.chooseNumber(
        "speed-tolerance",
        "Within how many m/s may the cast be thinned?",
        USUAL_TOLERANCE_MPS,
        0,
        100,
      )
    : 0;
  const { indices, tolerance } = thinTo(depths, speeds, wanted, given ? MAX_TABLE_ROWS : MOST_EDITABLE_POINTS);
  if (indices.length < samples.length) {
    reading.note(
      "changed",
      `The ${samples.length} samples are thinned to ${indices.length} points, within ${withUnit(tolerance, "m/s")}.`,
    );
  }
  const salinities = salinitiesOf(samples);
  return {
    rangeM,
    points: indices.map((i) => ({
      depthM: depths[i],
      speedMps: speeds[i],
      ...(salinities && { salinityPsu: salinities[i] }),
    })),
    samples: { depthsM: Float64Array.from(depths), speedsMps: Float64Array.from(speeds) },
    cast,
    cleaned,
  };
}
