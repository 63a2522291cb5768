/** Times, as milliseconds since 1970 in UTC. */
import { InputError } from "../../ocean/errors.ts";
import type { Reading } from "../reading.ts";
import { quoted } from "../text.ts";

export const DAY_MS = 86_400_000;
const UNIT_MS: Readonly<Record<string, number | undefined>> = { ms: 1, s: 1e3, mi: 6e4, h: 3.6e6, d: DAY_MS };
const MONTH_STARTS = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** Unlike Date.UTC, it leaves the years 0 to 99 where they are. */
const dayMs = (year: number, month: number, day: number): number => new Date(0).setUTCFullYear(year, month - 1, day);

/** Year, month, day and the time of day in ms, from a date that starts with its year. */
function partsOf(text: string): number[] | undefined {
  const found =
    /^\s*(\d{4}|\d{1,4}(?=-\d\d?-))[-/. ]?(\d\d?)(?:[-/. ]?(\d\d?))?(?:[T\s]+(\d\d?)(?::?(\d\d?))?(?::?(\d\d?))?)?(?!\d)/.exec(
      text,
    );
  if (!found) return undefined;
  const [year, month, day, hour, minute, second] = found.slice(1).map((part) => Number(part ?? NaN));
  if (month < 1 || month > 12 || day > 31) return undefined;
  return [year, month, day || 1, 1e3 * (3600 * (hour || 0) + 60 * (minute || 0) + (second || 0))];
}

/** Undefined unless the text starts with a four-digit year, since 01/02/2024 may be either of two days. */
export function timeIn(text: string): number | undefined {
  const parts = /^\s*(?:1[6-9]|2[01])\d\d/.test(text) ? partsOf(text) : undefined;
  return parts && dayMs(parts[0], parts[1], parts[2]) + parts[3];
}

export const timeText = (timeMs: number): string =>
  Math.abs(timeMs) < 2e14
    ? new Date(Math.round(timeMs / 6e4) * 6e4).toISOString().replace(/(?:T00:00)?:00\.000Z$/, "")
    : "";

/** From CF's "days since 1950-01-01" and its calendar: the date of a value. Undefined for any other units. */
export function cfClock(units: string, calendar: string): ((value: number) => number) | undefined {
  const [, unit = "", since = ""] = /^\s*(\w+) since (.*)/i.exec(units) ?? [];
  const origin = partsOf(since);
  if (!origin) return undefined;
  const [year, month, day, clockMs] = origin;
  if (/^month/i.test(unit))
    return (value) => dayMs(year, month + Math.floor(value), day) + 30 * DAY_MS * (value - Math.floor(value));
  const stepMs = UNIT_MS[/^milli/i.test(unit) ? "ms" : /^min/i.test(unit) ? "mi" : unit[0].toLowerCase()];
  if (!stepMs) return undefined;
  const starts = calendar === "360_day" ? MONTH_STARTS.map((_, i) => 30 * i) : MONTH_STARTS;
  const yearDays = calendar === "360_day" ? 360 : /^(?:noleap|no_leap|365_day)$/.test(calendar) ? 365 : undefined;
  if (yearDays) {
    return (value) => {
      const days = starts[month - 1] + day - 1 + (clockMs + value * stepMs) / DAY_MS;
      const years = Math.floor(days / yearDays);
      const into = starts.findLastIndex((start) => start <= days - years * yearDays);
      return dayMs(year + years, into + 1, 1) + (days - years * yearDays - starts[into]) * DAY_MS;
    };
  }
  // Before 1582 the standard calendar is the Julian one.
  const julianDays =
    year > 0 && year < 1582 && calendar !== "proleptic_gregorian"
      ? Math.floor(year / 100) - Math.floor(year / 400) - 2
      : 0;
  return (value) => dayMs(year, month, day + julianDays) + clockMs + value * stepMs;
}

/** The index of the time nearest to one. */
export function nearestTime(timesMs: readonly (number | undefined)[], wantedMs: number): number {
  const offBy = (i: number): number => Math.abs((timesMs[i] ?? Infinity) - wantedMs);
  return [...timesMs.keys()].reduce((best, i) => (offBy(i) < offBy(best) ? i : best), 0);
}

/** The index of the time that the choice `time` names, as a date or by its number; the first if there is no choice. */
export function chosenTime(name: string, timesMs: readonly (number | undefined)[], reading: Reading): number {
  const given = reading.given("time");
  if (given === undefined) return 0;
  if (/^\d+$/.test(given) && Number(given) >= 1 && Number(given) <= timesMs.length) return Number(given) - 1;
  const wantedMs = timeIn(given);
  const dated = timesMs.filter((time) => time !== undefined).sort((a, b) => a - b);
  if (wantedMs === undefined || !dated.length) {
    const forms = `${dated.length ? "a date such as 2024-07-15, or " : ""}a number from 1 to ${timesMs.length}`;
    throw new InputError(`The choice time is ${forms}, not ${quoted(given)}.`);
  }
  const first = dated[0];
  const last = dated[dated.length - 1];
  const reachMs = Math.max(DAY_MS, dated.length > 1 ? (last - first) / (dated.length - 1) : 16 * DAY_MS);
  if (wantedMs < first - reachMs || wantedMs > last + reachMs) {
    const span = first === last ? `is for ${timeText(first)}` : `runs from ${timeText(first)} to ${timeText(last)}`;
    reading.doubt(`${name} ${span}, which leaves out ${given}.`);
  }
  return nearestTime(timesMs, wantedMs);
}
