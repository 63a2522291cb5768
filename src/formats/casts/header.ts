/** What the free text above a cast says of it. */
import type { MapPoint } from "../opened.ts";
import { degreesIn } from "../tables/numbers.ts";
import type { Table } from "../tables/table.ts";
import { baseName } from "../text.ts";

const LATITUDE = /(default )?\blat(?:itude)?\b[ \t:=,|]{0,30}([-+NS]? ?\d[\d \t.,;:°'"′″]{0,30}[NS]?)/gi;
const LONGITUDE = /(default )?\blon(?:g|gitude)?\b[ \t:=,|]{0,30}([-+EW]? ?\d[\d \t.,;:°'"′″]{0,30}[EW]?)/gi;

/** Zero is a placeholder. */
function angleIn(header: string, pattern: RegExp, mostDeg: number): number | undefined {
  for (const [, kind, text] of header.matchAll(pattern)) {
    const degrees = degreesIn(text);
    if (!kind && degrees !== 0 && Math.abs(degrees) <= mostDeg) return degrees;
  }
  return undefined;
}

export const latitudeIn = (header: string): number | undefined => angleIn(header, LATITUDE, 90);

export function placeIn(header: string): MapPoint | undefined {
  const x = angleIn(header, LONGITUDE, 360);
  const y = latitudeIn(header);
  return x && y ? { x, y } : undefined;
}

export const isExpendable = ({ name, preamble }: Table): boolean =>
  /(?<![a-z])a?x(?:bt|sv|ctd)(?![a-z])|sippican/i.test(`${baseName(name)} ${preamble}`);
