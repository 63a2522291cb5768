/** What a variable holds: by what it declares under the CF conventions, and failing that by its names. */
import { median } from "../assemble.ts";
import { badFlagsIn, schemeIn } from "../tables/flags.ts";
import { type Heading, headingOf, isDerived } from "../tables/headings.ts";
import { unitIn, wordsOf } from "../tables/units.ts";
import { type NetcdfFile, numbersIn, type Variable } from "./file.ts";
import type { Attributes } from "./stored.ts";

export interface Described extends Variable {
  readonly heading: Heading;
  /** The dimensions longer than 1, and their lengths. */
  readonly long: readonly string[];
  readonly sizes: readonly number[];
}

const HOTTEST_K = 320;

export const textOf = (value: Attributes[string]): string =>
  String(value ?? "")
    .replaceAll("\0", "")
    .trim();

/** The name of the unit, if the attribute `units` is a length and nothing more. */
export function lengthUnitOf({ units }: Attributes): string | undefined {
  const words = wordsOf(textOf(units));
  return /\b(?:s|per|\d)\b/.test(words) ? undefined : unitIn(words, "depth");
}

export const isAlong = ({ long }: Described, dimensions: readonly string[]): boolean =>
  long.every((dimension) => dimensions.includes(dimension));

function flagHeading({ name, attributes }: Variable, file: NetcdfFile): Heading {
  const meanings = textOf(attributes.flag_meanings).split(/[\s,]+/);
  const argo = file.variables.has("DATA_MODE") || file.variables.has("PARAMETER_DATA_MODE");
  const said = [name, attributes.conventions, attributes.long_name, attributes.quality_control_conventions];
  return {
    text: name,
    rest: "",
    quantity: attributes.flag_masks === undefined ? "flag" : undefined,
    scheme: argo ? "argo" : said.map((text) => schemeIn(textOf(text))).find(Boolean),
    badFlags: badFlagsIn(numbersIn(attributes.flag_values).map(String), meanings),
  };
}

/** CF tells coordinates by their units and their axis, whatever their names. */
function coordinateName({ attributes, shape }: Variable): string | undefined {
  const units = textOf(attributes.units);
  const axis = textOf(attributes.axis ?? attributes.cartesian_axis).toUpperCase();
  if (/^degrees?_?n(?:orth)?$/i.test(units)) return "latitude";
  if (/^degrees?_?e(?:ast)?$/i.test(units)) return "longitude";
  if (/^\w+ since \d/i.test(units)) return "time";
  if (shape.length !== 1 || !lengthUnitOf(attributes)) return undefined;
  return axis === "Z" || attributes.positive ? "depth" : { X: "easting", Y: "northing" }[axis];
}

/** A letter alone may name anything: t is as often a time, and s a distance. */
function isBeyondWater(variable: Variable, { quantity }: Heading): boolean {
  if (!variable.numeric || (quantity !== "temperature" && quantity !== "salinity")) return false;
  const values = variable.shape.filter((size) => size > 1).length === 1 ? variable.numbers() : [];
  return median(Array.from(values)) > HOTTEST_K;
}

/** Neither as fast as sound in m/s anywhere, nor mostly as fast as sound in km/s. */
function isCurrent(variable: Variable): boolean {
  const speeds = variable.numeric ? variable.singles().filter(Number.isFinite) : [];
  return !speeds.some((it) => it > 1000) && 2 * speeds.filter((it) => it > 1.3 && it < 1.8).length < speeds.length;
}

function headingOfVariable(variable: Variable, file: NetcdfFile): Heading {
  const { name, attributes } = variable;
  const [standard, longName, units] = [attributes.standard_name, attributes.long_name, attributes.units].map(textOf);
  // In a sentence a letter is no symbol: "S-coordinate stretching" is not a salinity.
  const title = longName.replace(/^[a-z]\W+(?=[a-z]{4})/i, "the ");
  const [own, titled] = [headingOf(name), headingOf(title)];
  const nothing = { text: name, rest: "" };
  if (variable.role !== undefined) {
    const given = headingOf(variable.role);
    return { ...given, text: name, rest: given.rest || wordsOf(units) };
  }
  if (isDerived(name) || /\b(?:minus|anomaly|deviation|error)\b/i.test(title)) return nothing;
  if (own.quantity === "flag" || /(?:status|quality)_flag$/.test(standard)) return flagHeading(variable, file);
  // A standard name settles the matter, even when it names something that is not needed; with a modifier it is another quantity,
  // and a letter in it, as in ocean_s_coordinate, is no symbol.
  const isStandard = /^[a-z]+(?:_[a-z\d]+)+(?: [a-z_]+)?$/.test(standard);
  // EMODnet's elevation declares itself a geoid's height.
  const isMisnamed = own.quantity === "elevation" && /height/.test(standard) && !isDerived(standard);
  const names =
    isStandard && !isMisnamed
      ? [/ |(?<!projection)(?:^|_)[a-z]_/.test(standard) ? "" : standard]
      : [coordinateName(variable) ?? "", standard, name, title];
  const found = names
    .filter(Boolean)
    .map((it) => headingOf(`${it} (${units})`))
    .find((it) => it.quantity && it.quantity !== "flag");
  if (
    !found ||
    (own.quantity === undefined &&
      /(?:bottom|surface|floor)/i.test(name) &&
      found.quantity !== "depth" &&
      found.quantity !== "elevation")
  )
    return nothing;
  if (name.length === 1 && !standard && !longName && !units && isBeyondWater(variable, found)) return nothing;
  if (found.quantity === "speed" && /^(?:speed|velocity)(?!.*sound)/i.test(name) && isCurrent(variable)) return nothing;
  // Models call their potential temperature "temp", and say what it is in its long name.
  const finer =
    !isStandard &&
    titled.quantity === found.quantity &&
    titled.variety &&
    (!found.variety || found.variety === "unsigned")
      ? titled
      : found;
  const rank =
    (finer.rank ?? 0) + (own.quantity === found.quantity && (own.rank ?? 0) < 0 && (finer.rank ?? 0) >= 0 ? -0.5 : 0);
  // A glider's file has several depths, and declares the one that it has corrected to be the axis.
  const isAxis = found.quantity === "depth" && textOf(attributes.axis).toUpperCase() === "Z";
  return {
    text: name,
    quantity: found.quantity,
    variety: finer.variety,
    rank: isAxis ? rank - 0.25 : rank,
    rest: units ? wordsOf(units) : found.rest,
  };
}

export const variablesOf = (file: NetcdfFile): Described[] =>
  [...file.variables.values()].map((variable) => ({
    ...variable,
    heading: headingOfVariable(variable, file),
    long: variable.dimensions.filter((_, i) => variable.shape[i] !== 1),
    sizes: variable.shape.filter((size) => size !== 1),
  }));
