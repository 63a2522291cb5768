import { MAX_TEXT_ROWS } from "../limits.ts";
import type { NetcdfFile, Variable } from "../netcdf/file.ts";
import type { Reading } from "../reading.ts";
import { headingOf } from "../tables/headings.ts";
import { kindOf } from "../tables/name-columns.ts";
import { Table } from "../tables/table.ts";
import type { Cast } from "./cast.ts";
import { castsIn } from "./from-table.ts";

/** Argo's flags for good, probably good, changed and interpolated values. */
const TRUSTED_FLAGS = "1258";

export const isArgo = ({ variables }: NetcdfFile): boolean =>
  variables.get("PRES")?.shape.length === 2 && variables.has("TEMP") && variables.has("DATA_MODE");

/** Every profile of an Argo file: the adjusted values where there are any, without those that fail their quality checks. */
export function readArgo({ name, variables }: NetcdfFile): Cast[] {
  const [profiles, levels] = (variables.get("PRES") as Variable).shape;
  const modes = variables.get("DATA_MODE")?.text() ?? "";
  const [latitudes, cycles] = ["LATITUDE", "CYCLE_NUMBER"].map((key) => variables.get(key)?.numbers());
  const loaded = new Map(
    ["PRES", "TEMP", "PSAL"]
      .flatMap((key) => [key, `${key}_ADJUSTED`])
      .map((key) => [key, { values: variables.get(key)?.numbers(), flags: variables.get(`${key}_QC`)?.text() }]),
  );
  return Array.from({ length: profiles }, (_, profile) => {
    const adjusted = "AD".includes(modes[profile] ?? "R");
    const [from, to] = [profile * levels, (profile + 1) * levels];
    // Profiles share the length of the longest, and are padded.
    const count = (loaded.get("PRES")?.values?.subarray(from, to).findLastIndex(Number.isFinite) ?? 0) + 1;
    const column = (key: string): number[] | undefined => {
      const { values, flags } =
        (adjusted && variables.has(`${key}_ADJUSTED`) ? loaded.get(`${key}_ADJUSTED`) : loaded.get(key)) ?? {};
      const unchecked = (flag = "0"): boolean => !adjusted && flag === "0";
      const trusted = (i: number): boolean =>
        !flags || TRUSTED_FLAGS.includes(flags[from + i]) || unchecked(flags[from + i]);
      return values && Array.from(values.subarray(from, from + count), (value, i) => (trusted(i) ? value : NaN));
    };
    const latitudeDeg = latitudes?.[profile] ?? NaN;
    return {
      name,
      format: `Argo (${adjusted ? "adjusted" : "real-time"} values)`,
      label: `cycle ${cycles?.[profile] ?? profile + 1}, ${count} levels`,
      origin: "lowered",
      latitudeDeg: Math.abs(latitudeDeg) <= 90 ? latitudeDeg : undefined,
      pressureDbar: column("PRES"),
      temperatureC: column("TEMP"),
      salinityPsu: column("PSAL"),
    };
  });
}

/** A single cast in any other NetCDF file, found by its variables' names and units; none if there is not one. */
export function readPlainCast({ name, variables }: NetcdfFile, reading: Reading): Cast[] {
  const named = [...variables.values()].flatMap((variable) => {
    const { standard_name: standard = "", units = "" } = variable.attributes;
    const heading = [variable.name, standard].map((it) => headingOf(`${it} (${units})`)).find((it) => it.quantity);
    const long = variable.shape.filter((size) => size > 1);
    return heading && long.length <= 1 && variable.numeric ? [{ heading, variable, length: long[0] ?? 1 }] : [];
  });
  const { length = 0 } =
    named.find(({ heading }) => heading.quantity === "speed" || heading.quantity === "temperature") ?? {};
  if (length < 2 || length > MAX_TEXT_ROWS) return [];
  const columns = named.filter((it) => it.length === length || (it.length === 1 && it.heading.quantity === "latitude"));
  const values = columns.map(({ variable }) => variable.numbers());
  const rows = Array.from({ length }, (_, i) => ({
    line: i + 1,
    cells: values.map((column) => String(column[i] ?? column[0])),
  }));
  const table = new Table(
    { name, headings: columns.map((it) => it.heading), rows, preamble: "", usualMark: "point" },
    reading,
  );
  return kindOf(table) === "profile" ? castsIn(table, { format: "NetCDF", origin: "lowered" }, reading) : [];
}
