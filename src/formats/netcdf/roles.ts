/** The choice `roles`: the user says what the variables of a NetCDF or MATLAB file hold. */
import { InputError } from "../../ocean/errors.ts";
import type { Question } from "../opened.ts";
import type { Reading } from "../reading.ts";
import { headingOf } from "../tables/headings.ts";
import { ROLES } from "../tables/roles.ts";
import { FileError, quoted } from "../text.ts";
import { type Described, variablesOf } from "./describe.ts";
import type { NetcdfFile } from "./file.ts";

const MOST_LISTED = 20;
const OF_WATER: readonly (string | undefined)[] = ["speed", "temperature", "salinity", "conductivity"];

export const ROLES_QUESTION: Question = {
  choice: "roles",
  prompt: "What do the variables hold?",
  example: "NAME=depth,NAME=temperature",
};

/** The file's arrays with their sizes. */
export function arraysText(file: NetcdfFile): string {
  const arrays = variablesOf(file).filter(({ numeric, sizes }) => numeric && sizes.length);
  const texts = arrays.slice(0, MOST_LISTED).map(({ name, sizes }) => `${name} (${sizes.join(" × ")})`);
  return [...texts, ...(arrays.length > MOST_LISTED ? ["…"] : [])].join(", ") || "none";
}

/** The file with each variable in the role that the user gives it, and with no rival for that role. */
export function withRolesGiven(file: NetcdfFile, reading: Reading): NetcdfFile {
  const given = reading.given("roles");
  if (!given) return file;
  reading.record({ ...ROLES_QUESTION, current: given });
  const roles = new Map(
    given.split(",").map((pair) => {
      const [name, role = ""] = pair.split("=").map((it) => it.trim());
      if (!file.variables.has(name))
        throw new FileError(file.name, undefined, `it has no variable ${name}. Its arrays are: ${arraysText(file)}.`);
      if (!headingOf(role).quantity)
        throw new InputError(`${quoted(pair)} is not NAME=ROLE. The roles are ${Object.keys(ROLES).join(", ")}.`);
      return [name, role];
    }),
  );
  const named = [...roles.values()].map(headingOf);
  const taken = named.map((it) => it.quantity);
  const isWater = taken.some((it) => OF_WATER.includes(it));
  const isSeafloor = !isWater && named.some((it) => it.variety === "seafloor" || it.quantity === "elevation");
  const isRival = ({ heading: { quantity, variety } }: Described): boolean =>
    isSeafloor
      ? [...OF_WATER, ...taken, "depth", "elevation", "pressure"].includes(quantity)
      : variety !== "seafloor" && (taken.includes(quantity) || (isWater && quantity === "speed"));
  const variables = variablesOf(file).map((it) => ({
    ...it,
    role: roles.get(it.name) ?? (isRival(it) ? "" : undefined),
  }));
  return { ...file, variables: new Map(variables.map((it) => [it.name, it])) };
}
