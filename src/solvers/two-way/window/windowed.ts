/** A two-way method that can also solve a window, and that offers one for an ocean too large for it. */
import { InputError } from "../../../ocean/errors.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import { type Estimate, type Implementation, type Job, MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import type { Finding } from "../../core/results.ts";
import { suggestedWindow, windowRemedy } from "../../core/steep-slopes.ts";
import { handoverAccuracy } from "./entry.ts";
import { type Frame, falseEchoOf, frameOf } from "./frame.ts";
import { type Layout, layoutOf, twoWayJobOf } from "./layout.ts";
import { planOf } from "./one-way.ts";
import { hasWindow, type WindowOptions } from "./options.ts";
import { runWindow } from "./run.ts";
import type { TwoWayMethod } from "./two-way.ts";

export interface Plan extends Estimate {
  /** One of these two is present, unless the run is refused. */
  readonly window?: Layout;
  readonly whole?: Estimate;
}

/** The lengths that are tried for a window that is offered, in wavelengths. */
const OFFERED_WAVELENGTHS = [30, 15, 8];
/** The page asks before a longer run, so a window is offered for one, and is shortened to take less. */
const LONG_S = 10;
/** 0.2 dB, which an edge on a slope of 12° reaches. */
const TELLING_FALSE_ECHO = 0.025;
/** Single-precision copies of a complex pressure that a run holds at once, at the receivers and in the window. */
const BYTES_PER_POINT = 8 * 8;

const refuses = ({ findings = [], bytes }: Estimate): boolean =>
  findings.some(({ kind }) => kind === "cannot") || bytes > MEMORY_LIMIT_BYTES;

function findingsOf({ scenario, options, kinds }: Job<WindowOptions>, frame: Frame): Finding[] {
  const { fromM, toM, originM, leftOut } = frame;
  const isCutAbove = leftOut.includes("surface");
  const isCutBelow = leftOut.includes("seafloor");
  const findings: Finding[] = [];
  const note = (message: string): number => findings.push({ kind: "note", message });
  note(
    `Only ${formatDistance(fromM)} to ${formatDistance(toM)} is solved both ways. The parabolic equation carries sound to it and from it, so nothing else sends any back.`,
  );
  if (!originM && options.windowFromM)
    note("The window is widened to the source, since sound arrives too steeply to be handed over so near it.");
  const falseEcho = falseEchoOf(frame);
  if (falseEcho > TELLING_FALSE_ECHO) {
    const message = `An edge of the window lies on a slope, and may send back up to ${Math.ceil(100 * falseEcho)} % of the pressure as a false echo. Move it to gentler ground.`;
    findings.push({ kind: "approximates", message, harmDb: 0.3 });
  }
  if (isCutAbove || isCutBelow) {
    const depths = `${formatDistance(Math.max(0, frame.topM), 3)} to ${formatDistance(frame.bottomM, 3)}`;
    const message = `With its margins the window spans depths of ${depths}. Echoes that leave that span are lost, and steep sound that enters it from ${isCutAbove ? "above" : "below"} sends none back.`;
    findings.push({ kind: "approximates", message, harmDb: 0.5 });
  }
  if (options.windowTopM && !isCutAbove)
    note("The window reaches the surface: its top leaves no room for a margin, or it holds the source.");
  if (options.windowBottomM !== undefined && !isCutBelow)
    note("The window reaches the seabed: its bottom leaves no room for a margin, or it holds the source.");
  if (kinds.includes("volume") && scenario.source.geometry === "point") note("A window gives no volume.");
  return findings;
}

function planWindow<Options extends WindowOptions>(method: TwoWayMethod<Options>, job: Job<Options>): Plan {
  const { ocean, grid, accuracy } = job;
  const frame = frameOf(ocean, job.options);
  const layout = layoutOf(job, frame);
  const twoWay = method.plan(twoWayJobOf(job, layout));
  const oneWay = planOf({ ocean, grid, accuracy });
  const entering = { rangesM: Float64Array.of(frame.toM), depthsM: layout.evenM };
  const handover = planOf({ ocean, grid: entering, accuracy: handoverAccuracy(job) });
  const points = grid.rangesM.length * grid.depthsM.length + layout.rangesM.length * layout.depthsM.length;
  const shrink = (finding: Finding): Finding =>
    finding.kind === "cannot"
      ? { ...finding, message: `${finding.message} This is for the window: try a smaller one, or move it.` }
      : finding;
  // The near zone of `pe` is no matter in a window that holds the source.
  const outside = frame.originM ? (oneWay.findings ?? []) : [];
  return {
    window: layout,
    resolution: { Window: `${formatDistance(frame.fromM)} to ${formatDistance(frame.toM)}`, ...twoWay.resolution },
    seconds: twoWay.seconds + 2 * oneWay.seconds + handover.seconds,
    bytes: Math.max(twoWay.bytes, oneWay.bytes, handover.bytes) + BYTES_PER_POINT * points,
    findings: [...(twoWay.findings ?? []).map(shrink), ...outside, ...findingsOf(job, frame)],
    floor: oneWay.floor,
  };
}

/** The longest window round the steepest slope that is quick, or else the quickest that runs. */
function offer<Options extends WindowOptions>(
  method: TwoWayMethod<Options>,
  id: string,
  job: Job<Options>,
): { remedy: Finding["remedy"]; advice: string } | undefined {
  const { ocean } = job;
  let best: ReturnType<typeof offer>;
  for (const wavelengths of OFFERED_WAVELENGTHS) {
    const window = suggestedWindow(ocean, method.spansDepth, wavelengths);
    const options = { ...job.options, ...window };
    try {
      const plan = method.plan(twoWayJobOf({ ...job, options }, layoutOf(job, frameOf(ocean, options))));
      if (refuses(plan)) continue;
      const settings = Object.entries(window).flatMap(([name, value]) =>
        value === undefined ? [] : [`${name} ${value}`],
      );
      best = {
        remedy: { ...windowRemedy(id, window), seconds: plan.seconds },
        advice: `A window would do, with ${settings.join(", ")}.`,
      };
      if (plan.seconds < LONG_S) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return best;
}

function planWhole<Options extends WindowOptions>(method: TwoWayMethod<Options>, id: string, job: Job<Options>): Plan {
  const whole = method.plan(job);
  const { findings = [] } = whole;
  const refusal = findings.find(({ kind }) => kind === "cannot");
  const offered = refusal || whole.seconds > LONG_S ? offer(method, id, job) : undefined;
  if (!offered) return { ...whole, whole };
  const { remedy, advice } = offered;
  if (refusal) return { ...whole, findings: [{ ...refusal, message: `${refusal.message} ${advice}`, remedy }] };
  const isQuicker = (remedy?.seconds ?? Infinity) < whole.seconds / 2;
  const note: Finding = { kind: "note", message: `The whole ocean takes long. ${advice}`, remedy };
  return { ...whole, whole, findings: [...findings, ...(isQuicker ? [note] : [])] };
}

export const windowed = <Options extends WindowOptions>(
  id: string,
  method: TwoWayMethod<Options>,
): Implementation<Options, Plan> => ({
  plan: (job) => (hasWindow(job.options) ? planWindow(method, job) : planWhole(method, id, job)),
  *run(job, { window, whole }) {
    if (window) yield* runWindow(method, job, window);
    else if (whole) yield* method.run(job, whole);
  },
});
