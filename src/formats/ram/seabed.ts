/** RAM's seabed blocks as layers over a half-space. */

import { ascending } from "../../numerics/arrays.ts";
import { quantities, withUnit } from "../../ocean/quantities.ts";
import type { Material, SeabedSegment } from "../../ocean/scenario.ts";
import { joinLayers, layerBetween, same, tidy } from "../assemble.ts";
import type { Reading } from "../reading.ts";
import type { Block, SeabedBlocks } from "./deck.ts";

/** No seabed loses more than this, dB per wavelength; a closing rise past it is there to absorb. */
const MOST_NATURAL_LOSS = 2;
const MOST_NATURAL_SHEAR_LOSS = 3;

/** Linear between rows and constant beyond them. Two rows at one depth are a jump, which has two sides. */
export function valueIn(block: Block, depthM: number, side: "above" | "below"): number {
  let low = 0;
  let high = block.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (block[middle][0] < depthM || (side === "below" && block[middle][0] === depthM)) low = middle + 1;
    else high = middle;
  }
  if (low === 0 || low === block.length) return block[Math.max(0, low - 1)][1];
  const [z0, v0] = block[low - 1];
  const [z1, v1] = block[low];
  return tidy(v0 + ((v1 - v0) * (depthM - z0)) / (z1 - z0));
}

/** The index of the row at which a closing rise in attenuation starts. */
function absorberStart(block: Block, natural: number): number | undefined {
  let start = block.length - 1;
  while (start > 0 && block[start - 1][1] === block[start][1]) start--;
  const end = start;
  while (start > 0 && block[start][1] > natural && block[start - 1][1] < block[start][1]) start--;
  return start < end ? start : undefined;
}

export interface SeabedFrame {
  /** Whether depths count from the seafloor (RAMGEO) or from the sea surface. */
  readonly followsSeafloor: boolean;
  readonly shallowestM: number;
  readonly deepestM: number;
}

/** No sound comes back from where the loss has reached the most that a scenario may have. */
function withinLimit(block: Block, reading: Reading): Block {
  const most = quantities.attenuationDbPerWavelength?.max ?? Infinity;
  const over = block.findIndex(([, loss]) => loss > most);
  if (over < 1) return block;
  const [z0, a0] = block[over - 1];
  const [z1, a1] = block[over];
  const depthM = tidy(z0 + ((z1 - z0) * (most - a0)) / (a1 - a0));
  reading.note("changed", `The attenuation stays at ${withUnit(most, "dB/λ")} from ${withUnit(depthM, "m", 4)} down.`);
  return [...block.slice(0, over), [depthM, most]];
}

function withoutAbsorber(block: Block, natural: number, frame: SeabedFrame, reading: Reading): Block {
  const start = absorberStart(block, natural);
  if (start === undefined) return block;
  if (block[start][0] <= (frame.followsSeafloor ? 0 : frame.deepestM)) {
    reading.note(
      "assumed",
      "The closing rise in attenuation reaches up to the seafloor, so it is kept as part of the seabed.",
    );
    return withinLimit(block, reading);
  }
  const line = "The closing rise in attenuation, RAM's absorber, is replaced by a half-space";
  if (!reading.report.changed.some((other) => other.startsWith(line))) {
    reading.note("changed", `${line} (from ${withUnit(block[start][0], "m")} down).`);
  }
  return block.slice(0, start + 1);
}

export function seabedSegment(
  rangeM: number,
  written: SeabedBlocks,
  frame: SeabedFrame,
  reading: Reading,
): SeabedSegment {
  const { speed, density, shearSpeed = [[0, 0]] } = written;
  const attenuation = withoutAbsorber(written.attenuation, MOST_NATURAL_LOSS, frame, reading);
  const shearLoss = withoutAbsorber(written.shearAttenuation ?? [[0, 0]], MOST_NATURAL_SHEAR_LOSS, frame, reading);
  if (absorberStart(written.attenuation, MOST_NATURAL_LOSS) === undefined) {
    reading.note(
      "assumed",
      "The file has no absorber. The seabed ends in a half-space, where RAM's grid would reflect.",
    );
  }
  const at = (depthM: number, side: "above" | "below"): Material => ({
    speedMps: valueIn(speed, depthM, side),
    densityKgM3: tidy(1000 * valueIn(density, depthM, side)),
    attenuationDbPerWavelength: valueIn(attenuation, depthM, side),
    shearSpeedMps: valueIn(shearSpeed, depthM, side),
    shearAttenuationDbPerWavelength: valueIn(shearLoss, depthM, side),
  });
  const topM = frame.followsSeafloor ? 0 : frame.shallowestM;
  const depths = [speed, density, attenuation, shearSpeed, shearLoss].flatMap((block) => block.map(([z]) => z));
  const knots = ascending([topM, ...depths.filter((z) => z > topM)]);
  const material = at(knots[knots.length - 1], "below");
  const layers = joinLayers(
    knots.slice(1).map((z, i) => layerBetween(at(knots[i], "below"), at(z, "above"), z - knots[i])),
  );
  const last = layers.at(-1);
  if (last && !last.bottom && same(last.top, material)) layers.pop();
  const level = layers.length && !frame.followsSeafloor ? { fixedTopDepthM: topM } : {};
  return { rangeM, layers, ...level, basement: { kind: "half-space", material } };
}
