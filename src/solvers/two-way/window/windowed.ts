/** A two-way method that can also solve a window, and that offers one for an ocean too large for it. */
import { InputError } from "../../../ocean/errors.ts";
import { formatDistance, rounded } from "../../../ocean/quantities.ts";
import { type Estimate, type Implementation, type Job, MEMORY_LIMIT_BYTES } from "../../core/contract.ts";
import type { Finding, Remedy } from "../../core/results.ts";
import { suggestedWindow, type Window, windowRemedy } from "../../core/steep-slopes.ts";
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
  // The near zone of `pe` is no matter in a window that holds the source.
  const outside = frame.originM ? (oneWay.findings ?? []) : [];
  return {
    window: layout,
    resolution: { Window: `${formatDistance(frame.fromM)} to ${formatDistance(frame.toM)}`, ...twoWay.resolution },
    seconds: twoWay.seconds + 2 * oneWay.seconds + handover.seconds,
    bytes: Math.max(twoWay.bytes, oneWay.bytes, handover.bytes) + BYTES_PER_POINT * points,
    findings: [...(twoWay.findings ?? []), ...outside, ...findingsOf(job, frame)],
    floor: oneWay.floor,
  };
}

interface Offer {
  readonly remedy: Remedy & { readonly seconds: number };
  readonly advice: string;
}

/** The middle of the window that was asked for, or else a window round the steepest slope. */
function candidateOf({ ocean, options }: Job<WindowOptions>, spansDepth: boolean, wavelengths: number): Window {
  if (!hasWindow(options)) return suggestedWindow(ocean, spansDepth, wavelengths);
  const { fromM, toM, wavelengthM } = frameOf(ocean, options);
  const spareM = Math.max(0, toM - fromM - wavelengths * wavelengthM) / 2;
  return { windowFromM: rounded(fromM + spareM), windowToM: rounded(toM - spareM) };
}

/** The longest window that is quick, or else the quickest that runs. */
function offer<Options extends WindowOptions>(
  method: TwoWayMethod<Options>,
  id: string,
  job: Job<Options>,
): Offer | undefined {
  let best: Offer | undefined;
  for (const wavelengths of OFFERED_WAVELENGTHS) {
    try {
      const window = candidateOf(job, method.spansDepth, wavelengths);
      const options = { ...job.options, ...window };
      const plan = method.plan(twoWayJobOf({ ...job, options }, layoutOf(job, frameOf(job.ocean, options))));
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

/** A plan that is refused or long, with the offer of a window that is neither. */
function withOffer<Options extends WindowOptions>(
  method: TwoWayMethod<Options>,
  id: string,
  job: Job<Options>,
  plan: Plan,
): Plan {
  if (job.rivalHarmDb !== undefined) return plan;
  const { findings = [], seconds } = plan;
  const refusal = findings.find(({ kind }) => kind === "cannot");
  const offered = refusal || seconds > LONG_S ? offer(method, id, job) : undefined;
  if (!offered) return plan;
  const { remedy, advice } = offered;
  if (refusal) return { ...plan, findings: [{ ...refusal, message: `${refusal.message} ${advice}`, remedy }] };
  const note: Finding = { kind: "note", message: `This run takes long. ${advice}`, remedy };
  return remedy.seconds < seconds / 2 ? { ...plan, findings: [...findings, note] } : plan;
}

export const windowed = <Options extends WindowOptions>(
  id: string,
  method: TwoWayMethod<Options>,
): Implementation<Options, Plan> => ({
  plan(job) {
    if (hasWindow(job.options)) return withOffer(method, id, job, planWindow(method, job));
    const whole = method.plan(job);
    return withOffer(method, id, job, { ...whole, whole });
  },
  *run(job, { window, whole }) {
    if (window) yield* runWindow(method, job, window);
    else if (whole) yield* method.run(job, whole);
  },
});
