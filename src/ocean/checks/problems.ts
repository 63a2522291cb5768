/** Judges a Scenario's values before any solver sees it. */
import { linspace } from "../../numerics/approximation/interpolation.ts";
import { coversOf } from "../cover.ts";
import { materialAt, Ocean } from "../ocean.ts";
import { formatDistance, rounded, withUnit } from "../quantities.ts";
import { axisEndM } from "../receivers.ts";
import type { Scenario } from "../scenario.ts";
import type { Problem } from "./problem.ts";
import { offer, valueProblems } from "./value-problems.ts";

export function problemsOf(scenario: Scenario): Problem[] {
  const problems = [
    ...valueProblems(scenario),
    ...windowProblems(scenario),
    ...selectionProblems(scenario),
    ...pulseProblems(scenario),
    ...surfaceProblems(scenario),
  ];
  // Geometry can be judged only once every number and table is sound.
  if (problems.some((problem) => problem.severity === "error")) return problems;
  const ocean = new Ocean(scenario);
  return [
    ...problems,
    ...waterProblems(ocean),
    ...sourceProblems(ocean),
    ...probeProblems(ocean),
    ...rangeSlips(ocean),
  ];
}

function* windowProblems({ receivers }: Scenario): Generator<Problem> {
  for (const name of ["ranges", "depths"] as const) {
    const axis = receivers[name];
    if ("toM" in axis && axis.count > 1 && axis.toM <= axis.fromM) {
      const message = `The window must end beyond its start at ${formatDistance(axis.fromM)}.`;
      yield offer("error", ["receivers", name, "toM"], message, Math.max(100, axis.fromM * axis.count), "m");
    }
  }
  for (const [i, { rangeM }] of receivers.probes.entries()) {
    if (rangeM >= 0) continue;
    yield offer("error", ["receivers", "probes", i, "rangeM"], "A probe's range cannot be negative.", -rangeM, "m");
  }
}

function* selectionProblems({ selection }: Scenario): Generator<Problem> {
  const pairs = [
    ["minPhaseSpeedMps", "maxPhaseSpeedMps", "phase speed"],
    ["minLaunchDeg", "maxLaunchDeg", "launch angle"],
  ] as const;
  for (const [low, high, name] of pairs) {
    if ((selection[low] ?? -Infinity) <= (selection[high] ?? Infinity)) continue;
    const message = `The highest ${name} is below the lowest.`;
    yield { severity: "error", path: ["selection", high], message, repair: { label: "Remove it", value: undefined } };
  }
}

function* pulseProblems({ source: { pulse, frequencyHz } }: Scenario): Generator<Problem> {
  if (pulse?.bandwidthHz === undefined) return;
  const path = ["source", "pulse", "bandwidthHz"];
  if (pulse.shape !== "gaussian") {
    const message = "Only a Gaussian pulse has a bandwidth to choose; this one's follows from its frequency.";
    yield { severity: "warning", path, message, repair: { label: "Remove it", value: undefined } };
  } else if (pulse.bandwidthHz > frequencyHz && frequencyHz > 0) {
    yield offer("error", path, "The bandwidth cannot exceed the centre frequency.", frequencyHz / 2, "Hz");
  }
}

function* surfaceProblems(scenario: Scenario): Generator<Problem> {
  for (const [i, { windMps, ice }] of coversOf(scenario).entries()) {
    if (!windMps || !ice.length) continue;
    const path = i ? ["surface", "changes", i - 1, "windMps"] : ["surface", "windMps"];
    const message = "Wind raises no waves on ice. Give the ice's underside a roughness instead.";
    yield { severity: "warning", path, message, repair: { label: "Remove the wind", value: undefined } };
  }
  if ((scenario.surface.changes?.[0]?.rangeM ?? 1) > 0) return;
  const message = "A change of the surface must lie beyond the source.";
  yield offer("error", ["surface", "changes", 0, "rangeM"], message, 1, "m");
}

function* waterProblems({ scenario: { water }, profiles }: Ocean): Generator<Problem> {
  if (water.densityKgM3 < 25) {
    const message = `Water of ${withUnit(water.densityKgM3, "kg/m³")} would be a gas. Was it given in g/cm³?`;
    yield offer("warning", ["water", "densityKgM3"], message, 1000 * water.densityKgM3, "kg/m³");
  }
  for (const [i, { points }] of water.profiles.entries()) {
    const at = points.findIndex(({ speedMps }) => speedMps < 1350 || speedMps > 1750);
    if (at < 0) continue;
    const { speedMps, depthM } = points[at];
    const path = ["water", "profiles", i, "points", at, "speedMps"];
    const message = `${withUnit(speedMps, "m/s")} at ${withUnit(depthM, "m")} is outside what sea water has, 1350 to 1750 m/s.`;
    const inFeet = speedMps > 4400 && speedMps < 5750;
    yield inFeet
      ? offer("warning", path, `${message} Was it given in ft/s?`, 0.3048 * speedMps, "m/s")
      : { severity: "warning", path, message };
    break;
  }
  if (water.depthInterpolation !== "spline") return;
  for (const [i, curve] of profiles.entries()) {
    const speeds = water.profiles[i].points.map((point) => point.speedMps);
    const [low, high] = [Math.min(...speeds), Math.max(...speeds)];
    const samples = linspace(curve.depthsM[0], curve.depthsM[speeds.length - 1], 400).map((z) => curve.speed(z));
    const overshoot = Math.max(low - Math.min(...samples), Math.max(...samples) - high);
    if (overshoot < 20) continue;
    yield {
      severity: overshoot > low / 2 ? "error" : "warning",
      path: ["water", "depthInterpolation"],
      message: `The spline swings ${withUnit(overshoot, "m/s", 2)} beyond the profile's points.`,
      repair: { label: "Use the monotone curve", value: "pchip" },
    };
    return;
  }
}

function* sourceProblems(ocean: Ocean): Generator<Problem> {
  const column = ocean.columnAt(0);
  const { waterTopM, seafloorM } = column;
  const { depthM } = ocean.scenario.source;
  if (seafloorM <= waterTopM) {
    const { points } = ocean.scenario.bathymetry;
    const wet = { rangeM: 0, depthM: rounded(Math.max(2 * depthM, waterTopM + 10)) };
    yield {
      severity: "error",
      path: ["bathymetry", "points"],
      message: "There is no water at the source: the seabed reaches the surface at range 0.",
      repair: { label: `Make it ${wet.depthM} m deep`, value: [wet, ...points.filter((point) => point.rangeM > 0)] },
    };
    return;
  }
  const margin = (seafloorM - waterTopM) / 20;
  const move = (severity: Problem["severity"], message: string, to: number): Problem =>
    offer(severity, ["source", "depthM"], message, rounded(to, 4), "m");
  const floor = withUnit(seafloorM, "m");
  if (depthM < waterTopM) {
    yield move(
      "error",
      `The source is above the water, which starts at ${withUnit(waterTopM, "m")}.`,
      waterTopM + margin,
    );
  } else if (depthM === column.topM && column.above.kind === "free") {
    yield move("error", "A source on a free surface is cancelled by its image and makes no sound.", waterTopM + margin);
  } else if (depthM === column.bottomM && column.below.kind === "free") {
    yield move("error", "A source on a free bottom is cancelled by its image and makes no sound.", seafloorM - margin);
  } else if (!materialAt(column, depthM)) {
    yield move("error", `The source is below the bottom; the water ends at ${floor}.`, seafloorM - margin);
  } else if (depthM > seafloorM) {
    yield move("warning", `The source is buried in the seabed; the water ends at ${floor}.`, seafloorM - margin);
  }
}

function* probeProblems(ocean: Ocean): Generator<Problem> {
  for (const [i, { rangeM, depthM }] of ocean.scenario.receivers.probes.entries()) {
    const [topM, floorM] = [ocean.surface.value(rangeM), ocean.seafloor.value(rangeM)];
    if (depthM >= topM && depthM <= floorM) continue;
    const where =
      depthM < topM ? "above the surface" : `in the seabed; the water there is ${withUnit(floorM, "m", 4)} deep`;
    const path = ["receivers", "probes", i, "depthM"];
    yield offer("warning", path, `The probe is ${where}.`, rounded((Math.max(0, topM) + floorM) / 2, 3), "m");
    return;
  }
}

/** A seafloor whose whole length is a thousandth of the window's was most likely given in kilometres. */
function* rangeSlips({ scenario }: Ocean): Generator<Problem> {
  const { points } = scenario.bathymetry;
  const lastM = points[points.length - 1].rangeM;
  const sloping = points.some((point) => point.depthM !== points[0].depthM);
  if (!sloping || lastM <= 0 || lastM > axisEndM(scenario.receivers.ranges) / 300) return;
  yield {
    severity: "warning",
    path: ["bathymetry", "points"],
    message: `All of the seafloor's shape lies within ${formatDistance(lastM)} of the source. Were its ranges meant as kilometres?`,
    repair: { label: "Multiply by 1000", value: points.map((point) => ({ ...point, rangeM: 1000 * point.rangeM })) },
  };
}
