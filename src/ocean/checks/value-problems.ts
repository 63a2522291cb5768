/** Problems that show in a single number, material or table, whatever surrounds it. */
import { clamp } from "../../numerics/approximation/interpolation.ts";
import type { Path } from "../paths.ts";
import { type Quantity, quantities, rounded, withUnit } from "../quantities.ts";
import type { CrossRange, CrossRangeWater, Layer, Material, Scenario } from "../scenario.ts";
import type { Problem } from "./problem.ts";

/** Tables that must ascend strictly, with the field that orders them. */
const ORDERING_FIELDS = ["rangeM", "depthM", "grazingDeg", "angleDeg", "bearingDeg"];
const UNORDERED_TABLES = ["probes", "modeNumbers", "targets"];

export function valueProblems(scenario: Scenario): Problem[] {
  const problems: Problem[] = [];
  const path: PropertyKey[] = [];
  const report = (problem: Problem | undefined): void => {
    if (problem) problems.push({ ...problem, path: [...path, ...problem.path] });
  };
  const visit = (node: unknown, field: string): void => {
    if (typeof node === "number") {
      report(outOfBounds(node, quantities[field]));
    } else if (typeof node === "object" && node !== null) {
      if ("crossRangesM" in node) {
        report("speedsMps" in node ? waterGridProblem(node as WaterGrid) : gridProblem(node as DepthGrid));
        return;
      }
      if (Array.isArray(node) && !UNORDERED_TABLES.includes(field)) report(outOfOrder(node));
      if ("shearSpeedMps" in node) materialProblems(node as Material).forEach(report);
      if ("thicknessM" in node) report(halfSolid(node as Layer));
      for (const [key, child] of Array.isArray(node) ? node.entries() : Object.entries(node)) {
        path.push(key);
        visit(child, typeof key === "string" ? key : field);
        path.pop();
      }
    }
  };
  const { solver: _solver, view: _view, studies: _studies, place: _place, ...physics } = scenario;
  visit(physics, "");
  return problems;
}

export function offer(
  severity: Problem["severity"],
  path: Path,
  message: string,
  value: number,
  unit: string,
): Problem {
  return { severity, path, message, repair: { label: `Use ${withUnit(value, unit)}`, value: rounded(value) } };
}

function outOfBounds(value: number, quantity: Quantity | undefined): Problem | undefined {
  if (!quantity || (value >= quantity.min && value <= quantity.max)) return undefined;
  const { name, unit, min, max, slip } = quantity;
  const bound = value < min ? `at least ${withUnit(min, unit)}` : `at most ${withUnit(max, unit)}`;
  const message = `${name} must be ${bound}, not ${withUnit(value, unit)}.`;
  if (slip && value * slip[1] >= min && value * slip[1] <= max) {
    return offer("error", [], `${message} Was it given ${slip[1] < 0 ? "" : "in "}${slip[0]}?`, value * slip[1], unit);
  }
  return offer("error", [], message, USUAL_VALUES[name] ?? clamp(value, min, max), unit);
}

/** Repairs for quantities whose bound is not a value anyone wants. */
const USUAL_VALUES: Record<string, number | undefined> = {
  "Sound speed": 1500,
  Density: 1000,
  Frequency: 100,
  Thickness: 10,
  Radius: 0.5,
  Length: 1,
  "Peak pressure": 1,
  "Spectral exponent": 3,
  "Outer scale": 10,
  Attenuation: 0.5,
};

function outOfOrder(rows: readonly unknown[]): Problem | undefined {
  const [first] = rows;
  const field = ORDERING_FIELDS.find((name) => typeof first === "object" && first !== null && name in first);
  if (!field && typeof first !== "number") return undefined;
  const keyOf = (row: unknown): number => (field ? (row as Record<string, number>)[field] : (row as number));
  const at = rows.findIndex((row, i) => i > 0 && keyOf(row) <= keyOf(rows[i - 1]));
  if (at < 0) return undefined;
  const { name, unit } = quantities[field ?? "valuesM"] as Quantity;
  const repeated = keyOf(rows[at]) === keyOf(rows[at - 1]);
  const sorted = rows.toSorted((a, b) => keyOf(a) - keyOf(b));
  const value = sorted.filter((row, i) => i === 0 || keyOf(row) > keyOf(sorted[i - 1]));
  return {
    severity: "error",
    path: [],
    message: `${name} must increase from row to row, but row ${at + 1} ${repeated ? "repeats" : "goes back to"} ${withUnit(keyOf(rows[at]), unit)}.`,
    repair: { label: value.length < rows.length ? "Sort, and keep the first of each repeat" : "Sort the rows", value },
  };
}

type DepthGrid = Extract<CrossRange, { kind: "grid" }>;

function gridProblem({ rangesM, crossRangesM, depthsM }: DepthGrid): Problem | undefined {
  const whole = depthsM.length === rangesM.length && depthsM.every((row) => row.length === crossRangesM.length);
  if (whole && !outOfOrder(rangesM) && !outOfOrder(crossRangesM)) return undefined;
  const message = "The seafloor's grid needs axes that increase, and a depth for every range and cross-range.";
  return { severity: "error", path: [], message, repair: { label: "Remove the grid", value: undefined } };
}

type WaterGrid = Extract<CrossRangeWater, { kind: "grid" }>;

function waterGridProblem({ rangesM, crossRangesM, depthsM, speedsMps }: WaterGrid): Problem | undefined {
  const isCast = (cast: number[]): boolean => cast.length === depthsM.length && cast.every((c) => c > 1300 && c < 1800);
  const whole =
    speedsMps.length === rangesM.length &&
    speedsMps.every((row) => row.length === crossRangesM.length && row.every(isCast));
  if (whole && ![rangesM, crossRangesM, depthsM].some(outOfOrder)) return undefined;
  const message =
    "The water's grid needs axes that increase, and a speed of 1300 to 1800 m/s for every range, cross-range and depth.";
  return { severity: "error", path: [], message, repair: { label: "Remove the grid", value: undefined } };
}

function materialProblems({ speedMps, densityKgM3, shearSpeedMps, attenuationDbPerWavelength }: Material): Problem[] {
  const problems: Problem[] = [];
  // Air is as light as this, and slow; no seabed is.
  if (densityKgM3 >= 1e-3 && densityKgM3 < 25 && speedMps > 1000) {
    const message = `A density of ${withUnit(densityKgM3, "kg/m³")} is that of a gas. Was it given in g/cm³?`;
    problems.push(offer("warning", ["densityKgM3"], message, 1000 * densityKgM3, "kg/m³"));
  }
  // The absorbers of other programs' inputs reach 10; no sediment has a third of that.
  if (attenuationDbPerWavelength > 15 && attenuationDbPerWavelength <= 50) {
    const message = `${withUnit(attenuationDbPerWavelength, "dB")} in each wavelength is more than any seabed takes. Was it given per distance?`;
    problems.push({ severity: "warning", path: ["attenuationDbPerWavelength"], message });
  }
  // The bulk modulus ρ (c² − 4/3 cs²) must be positive.
  if (shearSpeedMps >= Math.sqrt(0.75) * speedMps && speedMps >= 20) {
    const message = `No solid has a shear speed of ${withUnit(shearSpeedMps, "m/s")} with a sound speed of ${withUnit(speedMps, "m/s")}: it must stay below 0.866 of it.`;
    problems.push(offer("error", ["shearSpeedMps"], message, speedMps / 2, "m/s"));
  }
  return problems;
}

function halfSolid({ top, bottom }: Layer): Problem | undefined {
  if (!bottom || top.shearSpeedMps > 0 === bottom.shearSpeedMps > 0) return undefined;
  const message = "A layer is fluid or solid throughout: give both faces a shear speed, or neither.";
  const path = [top.shearSpeedMps > 0 ? "bottom" : "top", "shearSpeedMps"];
  return offer("error", path, message, Math.max(top.shearSpeedMps, bottom.shearSpeedMps), "m/s");
}
