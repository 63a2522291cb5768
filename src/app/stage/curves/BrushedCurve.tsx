import { type PointerEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { clamp, linspace } from "../../../numerics/approximation/interpolation.ts";
import { valueAt } from "../../../ocean/paths.ts";
import { formatDistance } from "../../../ocean/quantities.ts";
import { nearestIndex } from "../../../studies/slices.ts";
import { currentScenario, setValue, useDragging } from "../../store/workbench.ts";
import { dataAt, pixelOf, trackPointer } from "../drag.ts";
import { type Frame, snap } from "../frame.ts";
import { Handle } from "../Handle.tsx";
import { brushed, readied } from "./brush.ts";
import { useBrush, widenBrush } from "./brush-size.ts";
import { type Curve, type Row, turned } from "./curve.ts";

const HANDLE_SPACING_PX = { rangeM: 110, depthM: 48 };
const WIDTH_STEP = 1.25;

/** Moves are measured from the stroke's start, so that going back restores the curve exactly. */
interface Stroke {
  readonly centre: number;
  readonly reach: number;
  readonly rows: readonly Row[];
  readonly startValue: number;
  written?: unknown;
}

/** A curve dragged anywhere with a soft brush. A few handles show that it can be, and serve the keyboard. */
export default function BrushedCurve({ frame, curve }: { frame: Frame; curve: Curve }): ReactNode {
  const { kind, name, path, keyField, span, outline } = curve;
  const alongX = keyField === "rangeM";
  const [keys, values] = alongX ? [frame.x, frame.y] : [frame.y, frame.x];
  const [keyPixels, valuePixels] = turned(curve, frame.width, frame.height);
  const reach = (useBrush(({ width }) => width) * (keys[1] - keys[0])) / 2;
  const [from, to] = [Math.max(keys[0], span[0]), Math.min(keys[1], span[1])];
  const count =
    1 + Math.max(1, Math.floor((keyPixels * (to - from)) / (keys[1] - keys[0]) / HANDLE_SPACING_PX[keyField]));
  const [slid, setSlid] = useState<{ index: number; key: number }>();
  const [touch, setTouch] = useState<{ index: number; change?: number }>();
  const dragging = useDragging();
  const stroke = useRef<Stroke>(undefined);
  useEffect(() => {
    if (dragging) return;
    stroke.current = undefined;
    setTouch(undefined);
  }, [dragging]);
  if (to <= from) return null;
  const homes = linspace(from, to, count).map((key) => snap(key, keys, keyPixels));
  const places = homes.map((key, index) =>
    slid?.index === index && slid.key >= from && slid.key <= to ? slid.key : key,
  );
  const valueAtKey = (key: number): number => curve.valueOf(curve.rowAt(key));

  const paint = (index: number, centre: number, value: number): void => {
    const rows = valueAt(currentScenario(), path) as Row[];
    const last = stroke.current;
    const going = last?.written === rows && last.centre === centre && last.reach === reach;
    const now: Stroke = going
      ? last
      : { centre, reach, rows: readied(curve, rows, centre, reach), startValue: valueAtKey(centre) };
    const change = snap(value - now.startValue, values, valuePixels);
    setValue(path, brushed(curve, now.rows, centre, reach, change));
    stroke.current = { ...now, written: valueAt(currentScenario(), path) };
    setTouch({ index, change });
  };
  const move = (index: number, centre: number) => (x: number, y: number, byKey?: boolean) => {
    const [key, value] = turned(curve, x, y);
    if (byKey && key !== centre) setSlid({ index, key: clamp(key, from, to) });
    else paint(index, centre, value);
  };
  const onPress = (event: PointerEvent<SVGPathElement>): void => {
    if (event.button !== 0) return;
    const key = clamp(turned(curve, ...dataAt(frame, ...pixelOf(event)))[0], from, to);
    const index = nearestIndex(homes, key);
    const [x, y] = turned(curve, key, valueAtKey(key));
    setSlid({ index, key });
    setTouch({ index });
    trackPointer(event, frame, [frame.left(x), frame.top(y)], move(index, key));
  };
  const onKey = (key: string): boolean => {
    if (key === "[" || key === "]") widenBrush(key === "]" ? WIDTH_STEP : 1 / WIDTH_STEP);
    return key === "[" || key === "]";
  };

  return (
    <>
      <svg className="drawing" aria-hidden>
        <path className={`grab brushes grab-${kind}`} d={outline} onPointerDown={onPress} />
      </svg>
      {Array.from(places, (key, index) => {
        const value = valueAtKey(key);
        const [x, y] = turned(curve, key, value);
        const held = dragging && touch?.index === index;
        const changed = held && touch.change ? `, ${curve.change(touch.change)}` : "";
        return (
          <Handle
            // biome-ignore lint/suspicious/noArrayIndexKey: a handle is its place along the curve
            key={index}
            {...{ frame, kind, x, y, onKey }}
            name={`${name} brush ${index + 1}`}
            readout={`${curve.readout(key, value)}${changed}; brush ${formatDistance(2 * reach, 2)} wide`}
            held={held}
            onMove={move(index, key)}
          >
            <span
              className="brush-reach"
              data-along={alongX ? "x" : "y"}
              style={{ [alongX ? "width" : "height"]: (2 * reach * keyPixels) / (keys[1] - keys[0]) }}
            />
          </Handle>
        );
      })}
    </>
  );
}
