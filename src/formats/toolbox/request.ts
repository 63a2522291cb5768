/** What an .env and its .flp ask to have computed: the solver, the part of the sound, the source and the receivers. */

import { linspace } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import { formatDistance, rounded, withUnit } from "../../ocean/quantities.ts";
import type { ScenarioInput, Settings } from "../../ocean/scenario.ts";
import type { Reading } from "../reading.ts";
import type { Environment, RayTail, WaveTail } from "./env.ts";
import type { EnvContext, EnvOcean } from "./ocean.ts";
import type { FieldParameters } from "./side-files.ts";

/** Depths are the file's own. */
export interface Request {
  readonly solver: string;
  readonly settings?: Settings;
  readonly fileSettings?: Settings;
  readonly selection: ScenarioInput["selection"];
  readonly lineSource: boolean;
  readonly hasBeamPattern: boolean;
  readonly sourceDepthsM: readonly number[];
  /** An index into them; 0 if absent. */
  readonly chosenSource?: number;
  readonly depthsM: readonly number[];
  readonly rangesM: readonly number[];
  /** Which receivers are probes: one of them, all, or depth i at range i. */
  readonly probes: "one" | "all" | "paired";
}

/** The toolbox's stand-ins for "all modes" and "straight down". */
const ALL_MODES = 9999;
const ENDLESS_SPEED_MPS = 1e6;

const window = (endM: number): number[] => Array.from(linspace(endM / 500, endM, 500));

function pointsPerWavelength({ media, frequencyHz }: Environment): Settings | undefined {
  const densities = media.map(({ meshCount, rows }) => {
    const last = rows[rows.length - 1];
    return (meshCount * (last.cs || last.cp)) / (frequencyHz * (last.z - rows[0].z));
  });
  const given = densities.filter((density) => density > 0);
  return { pointsPerWavelength: given.length ? rounded(least(given), 4) : 20 };
}

function phaseSpeedLimits(
  { cLow, cHigh }: WaveTail,
  environments: readonly Environment[],
  modal: boolean,
): Request["selection"] {
  const rows = environments.flatMap(({ media, upper, lower }) =>
    [...media.flatMap((it) => it.rows), upper ?? [], lower ?? []].flat(),
  );
  // Among fluids no mode is slower than the slowest medium.
  const slowest = modal && rows.every((row) => row.cs === 0) ? least(rows.map((row) => row.cp)) : 0;
  // Over a half-space a high limit asks for leaky modes, however high it is.
  const leaky = modal && environments.some(({ upper, lower }) => upper ?? lower);
  return {
    ...(cLow > slowest && { minPhaseSpeedMps: cLow }),
    ...((cHigh < ENDLESS_SPEED_MPS || leaky) && { maxPhaseSpeedMps: cHigh }),
  };
}

export function waveRequest(
  environments: readonly Environment[],
  tail: WaveTail,
  flp: FieldParameters | undefined,
  ocean: EnvOcean,
  { program, reading, companions }: EnvContext,
): Request {
  const { depthM: seafloorM } = ocean.bathymetry.points[0];
  const endM = tail.maxRangeM > 0 ? Math.min(tail.maxRangeM, 200 * seafloorM) : 50 * seafloorM;
  const plain = { lineSource: false, hasBeamPattern: false, probes: "one", rangesM: window(endM) } as const;
  if (program === "bounce") {
    reading.note("assumed", "A source in mid-water and a window of receivers, which BOUNCE's input does not have.");
    const depthsM = Array.from(linspace(0, seafloorM, 201));
    return { ...plain, solver: "wavenumber", selection: {}, sourceDepthsM: [seafloorM / 2], depthsM };
  }
  if (!flp)
    reading.note(
      "missing",
      `${companions.nameOf("flp")}, which gives the ranges. They run to ${formatDistance(endM)} here.`,
    );
  const options = flp?.options ?? "R   ";
  if (options[0] === "S")
    reading.note("changed", "Source type S leaves out cylindrical spreading; here it is included.");
  if (flp?.tilted) reading.note("leftOut", "The receivers' range offsets: the array is upright.");
  if (flp?.program === "scooter" && "NB".includes(options[1]))
    reading.note("leftOut", "The transform's incoming waves.");
  const modal = program === "kraken";
  const forField = flp?.program === "kraken";
  const common = {
    ...plain,
    lineSource: options[0] === "X",
    hasBeamPattern: options[forField ? 2 : 3] === "*",
    sourceDepthsM: flp?.sourceDepthsM ?? tail.sourceDepthsM,
    depthsM: flp?.receiverDepthsM ?? tail.receiverDepthsM,
    rangesM: flp?.rangesM ?? plain.rangesM,
    selection: phaseSpeedLimits(tail, environments, modal),
  };
  if (!modal) return { ...common, solver: "wavenumber" };
  const { maxModes = ALL_MODES } = flp ?? {};
  const selection = {
    ...common.selection,
    ...(maxModes < ALL_MODES && { maxModes }),
    coherence: forField && options[3] === "I" ? "incoherent" : "coherent",
  } as const;
  if (environments.length === 1)
    return { ...common, selection, solver: "modes", fileSettings: pointsPerWavelength(environments[0]) };
  return options[1] === "C"
    ? { ...common, selection, solver: "modes-coupled", settings: { coupling: "pressure", sections: "profiles" } }
    : { ...common, selection, solver: "modes-adiabatic", settings: { sections: "profiles" } };
}

/** BELLHOP's angles may go on round the circle: 0 to 360 is every direction, and 270 is straight up. */
function fanOf(first: number, last: number, reading: Reading): { minLaunchDeg: number; maxLaunchDeg: number } {
  const turns = 360 * Math.round((first + last) / 720);
  const [from, to] = [first - turns, last - turns];
  if (from >= -180 && to <= 180) return { minLaunchDeg: from, maxLaunchDeg: to };
  // The fan passes straight backwards, and so lies in two parts: up to 180°, and from −180°.
  const [down, up] = to > 180 ? [from, to - 360] : [from + 360, to];
  if (up <= -90 && down < 90) return { minLaunchDeg: down, maxLaunchDeg: 180 };
  if (down >= 90 && up > -90) return { minLaunchDeg: -180, maxLaunchDeg: up };
  if (up < down)
    reading.note("changed", `The fan's gap from ${up}° to ${down}° is filled: rays start in every direction.`);
  return { minLaunchDeg: -180, maxLaunchDeg: 180 };
}

export function rayRequest(tail: RayTail, ocean: EnvOcean, { reading }: EnvContext): Request {
  const { run, anglesDeg, beamCount, stepM, oneBeam } = tail;
  const gaussian = "BbSCR".includes(run[1]);
  if ("SCR".includes(run[1])) reading.note("changed", `Beam type ${run[1]} is replaced by geometric Gaussian beams.`);
  if (run[6] === "S") reading.note("leftOut", "The beam shift at reflections.");
  if (oneBeam !== undefined) reading.note("leftOut", `The choice of beam ${oneBeam} alone: the whole fan is traced.`);
  const deepestM = greatest(ocean.bathymetry.points.map((point) => point.depthM));
  if (tail.boxDepthM < deepestM || tail.boxRangeM < greatest(tail.rangesM)) {
    reading.note(
      "leftOut",
      `The box, which stops rays at ${withUnit(tail.boxDepthM, "m")} depth and ${formatDistance(tail.boxRangeM)} range.`,
    );
  }
  const first = anglesDeg[0];
  const last = anglesDeg[anglesDeg.length - 1];
  const even = anglesDeg.every(
    (angle, i) => Math.abs((angle - first) * (anglesDeg.length - 1) - i * (last - first)) < 1e-6 * anglesDeg.length,
  );
  if (!even)
    reading.note("changed", "The listed launch angles are replaced by an even fan between the first and the last.");
  const paired = run[4] === "I" && tail.rangesM.length === tail.receiverDepthsM.length;
  // A plot of rays often names a single receiver, at range 0, which says nothing of where the rays go.
  const noReceivers = run[0] === "R" && (tail.rangesM.length === 1 || tail.receiverDepthsM.length === 1);
  if (noReceivers) reading.note("assumed", "A window of receivers that covers the rays.");
  return {
    solver: "rays",
    settings: { beamType: gaussian ? "gaussian" : "hat", ...(ocean.curved && { curvedBoundaries: true }) },
    fileSettings: { ...(beamCount > 0 && { beamCount }), ...(stepM > 0 && { stepM }) },
    selection: {
      coherence: run[0] === "I" ? "incoherent" : run[0] === "S" ? "semi-coherent" : "coherent",
      ...((first !== -90 || last !== 90) && fanOf(first, last, reading)),
    },
    lineSource: run[3] === "X",
    hasBeamPattern: run[2] === "*",
    sourceDepthsM: tail.sourceDepthsM,
    depthsM: noReceivers ? Array.from(linspace(0, deepestM, 301)) : tail.receiverDepthsM,
    rangesM: noReceivers ? window(greatest(tail.rangesM) > 0 ? greatest(tail.rangesM) : tail.boxRangeM) : tail.rangesM,
    probes: paired ? "paired" : "EAa".includes(run[0]) ? "all" : "one",
  };
}
