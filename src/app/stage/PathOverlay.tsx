import type { Data } from "plotly.js";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { LINE_COLOURS } from "../../formats/colours.ts";
import { clamp } from "../../numerics/approximation/interpolation.ts";
import { greatest, least } from "../../numerics/arrays.ts";
import type { Bounce, Elements, RayPath, Wavefront } from "../../solvers/core/results.ts";
import { line, type Numbers, rangeUnit, scaled } from "../plots/figure.ts";
import type { Frame } from "./frame.ts";
import { type Layers, useLayers } from "./layers.ts";
import { PATH_TYPES, pathType } from "./path-types.ts";

const MOST_BOUNCE_LABELS = 8;
/** In a narrower frame a bounce gives its angle alone. */
const NARROW_REM = 20;
const FEW_FOLDS = 8;
const VEIL = "rgb(8 16 24 / 45%)";

/** A polyline; NaN lifts the pen. */
interface Stroke {
  readonly rangesM: Numbers;
  readonly depthsM: Numbers;
  readonly colour: string;
  readonly width: number;
  readonly filled?: boolean;
}

function colourOf({ bounces }: RayPath): string {
  const surface = bounces.filter(({ boundary }) => boundary === "surface").length;
  return PATH_TYPES[pathType(surface, bounces.length - surface)].colour;
}

function polylineOf(segmentsM: Float32Array): [Float32Array, Float32Array] {
  const along = (axis: number): Float32Array =>
    new Float32Array((3 * segmentsM.length) / 4).map((_, i) =>
      i % 3 === 2 ? NaN : segmentsM[4 * Math.floor(i / 3) + 2 * (i % 3) + axis],
    );
  return [along(0), along(1)];
}

const orderColour = (order: number): string => LINE_COLOURS[(order - 1) % LINE_COLOURS.length];
const ordersOf = ({ orders }: Elements): number[] => [...new Set(orders)].sort((a, b) => a - b);

function trianglesOf({ cornersM, orders }: Elements, order: number): Stroke {
  const chosen = [...orders.keys()].filter((i) => orders[i] === order);
  const along = (axis: number): number[] =>
    chosen.flatMap((i) => [...[0, 2, 4, 0].map((at) => cornersM[6 * i + at + axis]), NaN]);
  return { rangesM: along(0), depthsM: along(1), colour: orderColour(order), width: 0.8, filled: true };
}

/** How far apart a front's folds are on average: its width, over the number of times that it crosses its depths. */
function foldSpacingPx({ segmentsM }: Wavefront, frame: Frame): number {
  const rangesM = [...segmentsM.filter((_, i) => i % 2 === 0)];
  const depthsM = [...segmentsM.filter((_, i) => i % 2 === 1)];
  let travelM = 0;
  for (let i = 0; i < depthsM.length; i += 2) travelM += Math.abs(depthsM[i + 1] - depthsM[i]);
  const folds = travelM / (greatest(depthsM) - least(depthsM));
  return folds >= FEW_FOLDS ? (frame.left(greatest(rangesM)) - frame.left(least(rangesM))) / folds : Infinity;
}

function strokesOf({ fan = [], theirs, path, wavefront, mesh, elements }: Layers, frame: Frame): Stroke[] {
  // Paths that meet fewer boundaries matter more, so they are drawn last.
  const rays = fan.toSorted((a, b) => b.bounces.length - a.bounces.length);
  const strokes: Stroke[] = rays.map((ray) => ({
    ...ray,
    colour: colourOf(ray),
    width: ray.bounces.length > 8 ? 0.4 : 1,
  }));
  if (theirs) strokes.push({ ...theirs, colour: "#ff5ad0", width: 0.8 });
  const bold = (rangesM: Numbers, depthsM: Numbers, colour: string): void => {
    strokes.push({ rangesM, depthsM, colour: "#0b1016", width: 4.5 }, { rangesM, depthsM, colour, width: 2.25 });
  };
  if (path) bold(path.rangesM, path.depthsM, "#fff");
  if (wavefront) {
    const [rangesM, depthsM] = polylineOf(wavefront.segmentsM);
    // Bold lines this close would merge into a white block.
    const spacingPx = foldSpacingPx(wavefront, frame);
    if (spacingPx < 6) strokes.push({ rangesM, depthsM, colour: "#fff", width: Math.max(0.3, spacingPx / 5) });
    else bold(rangesM, depthsM, "#fff");
  }
  if (mesh) {
    const [rangesM, depthsM] = polylineOf(mesh);
    strokes.push({ rangesM, depthsM, colour: "#fff", width: 0.5 });
  }
  if (elements) strokes.push(...ordersOf(elements).map((order) => trianglesOf(elements, order)));
  return strokes;
}

/** What is laid over the field, for a saved figure. */
export const overlayTraces = (frame: Frame): Data[] =>
  strokesOf(useLayers.getState(), frame).map(({ rangesM, depthsM, colour, width }) =>
    line(scaled(rangesM, rangeUnit(frame.x[1]).perM), depthsM, "", { line: { color: colour, width } }),
  );

export function describeBounce({ grazingDeg, criticalDeg }: Bounce): string {
  const against =
    criticalDeg === undefined ? "" : ` ${grazingDeg < criticalDeg ? "<" : ">"} ${criticalDeg.toFixed(1)}° critical`;
  return `${grazingDeg.toFixed(1)}°${against}`;
}

interface Label {
  readonly text: string;
  /** Its middle, and half its width, in pixels. */
  readonly left: number;
  readonly top: number;
  readonly half: number;
}

/** On the water's side of each bounce and inside the frame. One that would cover an earlier one is left out. */
function labelsOf(bounces: readonly Bounce[], frame: Frame): Label[] {
  if (!bounces.length) return [];
  const remPx = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const labels: Label[] = [];
  for (const bounce of bounces.filter(({ rangeM, depthM }) => frame.contains(rangeM, depthM))) {
    const text = describeBounce(frame.width < NARROW_REM * remPx ? { ...bounce, criticalDeg: undefined } : bounce);
    const half = remPx * (0.4 + 0.2 * text.length); // the padding and the type of .bounce
    const left = clamp(frame.left(bounce.rangeM), half, frame.width - half);
    const top = frame.top(bounce.depthM) + (bounce.boundary === "surface" ? remPx : -remPx);
    const covers = (other: Label): boolean =>
      Math.abs(other.left - left) < other.half + half && Math.abs(other.top - top) < 1.25 * remPx;
    if (!labels.some(covers)) labels.push({ text, left, top, half });
    if (labels.length === MOST_BOUNCE_LABELS) break;
  }
  return labels;
}

/** Rays, a picked path with its bounces, a wavefront, and a solver's mesh. A veil dims the field behind them. */
export function PathOverlay({ frame, veiled }: { frame: Frame; veiled: boolean }): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const { fan, theirs, path, wavefront, mesh, elements } = useLayers();
  useLayoutEffect(() => {
    const context = ref.current?.getContext("2d");
    if (!context) return;
    const ratio = window.devicePixelRatio;
    Object.assign(context.canvas, { width: frame.width * ratio, height: frame.height * ratio });
    context.scale(ratio, ratio);
    context.fillStyle = VEIL;
    if (veiled && !elements) context.fillRect(0, 0, frame.width, frame.height);
    context.lineCap = "round";
    const strokes = strokesOf({ fan, theirs, path, wavefront, mesh, elements }, frame);
    for (const { rangesM, depthsM, colour, width, filled } of strokes) {
      Object.assign(context, { strokeStyle: colour, fillStyle: `${colour}50`, lineWidth: width });
      context.beginPath();
      for (let i = 0, lifted = true; i < rangesM.length; i++) {
        context[lifted ? "moveTo" : "lineTo"](frame.left(rangesM[i]), frame.top(depthsM[i]));
        lifted = Number.isNaN(rangesM[i]);
      }
      if (filled) context.fill();
      context.stroke();
    }
  }, [frame, veiled, fan, theirs, path, wavefront, mesh, elements]);
  if (!fan && !theirs && !path && !wavefront && !mesh && !elements) return null;
  return (
    <>
      <canvas ref={ref} className="layer path-overlay" />
      {elements && (
        <span className="field-label ray-key">
          {ordersOf(elements).map((order) => (
            <span key={order} style={{ borderColor: orderColour(order) }}>
              Order {order}
            </span>
          ))}
        </span>
      )}
      {labelsOf(path?.bounces ?? [], frame).map(({ text, left, top }) => (
        <span key={`${left} ${top}`} className="field-label bounce" style={{ left, top }}>
          {text}
        </span>
      ))}
    </>
  );
}
