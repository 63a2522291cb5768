import { lazy, type ReactNode, useMemo } from "react";
import { linspace, PiecewiseCubic } from "../../numerics/approximation/interpolation.ts";
import type { Ocean } from "../../ocean/ocean.ts";
import { formatDistance, rounded, withUnit } from "../../ocean/quantities.ts";
import { salinityOf } from "../../ocean/water/temperature.ts";
import { Later } from "../Later.tsx";
import { axis, type Figure, line } from "../plots/figure.ts";
import { Plot } from "../plots/Plot.tsx";
import { profileIndexOf, useOcean, useSettled } from "../store/derived.ts";
import { useImports } from "../store/imports.ts";
import { setPane, useScenario, useWorkbench } from "../store/workbench.ts";
import type { Curve } from "./curves/curve.ts";
import { EditableCurve } from "./curves/EditableCurve.tsx";
import { type Frame, type Interval, profileMargin, useFrame, useWindow } from "./frame.ts";
import { type Point, WATER_QUANTITIES, type WaterQuantity, waterQuantityOf } from "./water-quantities.ts";

const PlotMenu = lazy(async () => ({ default: (await import("../plots/PlotMenu.tsx")).PlotMenu }));

const CURVE_SAMPLES = 120;
const MOST_OTHER_PROFILES = 12;
const MOST_CAST_DOTS = 1500;
/** Narrower than this, the axis has room for two numbers and a short name. */
const NARROW_PX = 120;

/** One profile's water at any depth, as a point that could be added to it. */
function pointsOf({ profiles, scenario }: Ocean, index: number): (depthM: number) => Point {
  const curve = profiles[index];
  const { points } = scenario.water.profiles[index];
  const salty = points.some((point) => point.salinityPsu !== undefined);
  const salinity = salty ? new PiecewiseCubic([...curve.depthsM], points.map(salinityOf)) : undefined;
  return (depthM) => ({
    depthM,
    speedMps: rounded(curve.speed(depthM), 7),
    ...(curve.attenuation(depthM) && { attenuationDbPerWavelength: rounded(curve.attenuation(depthM)) }),
    ...(salinity && { salinityPsu: rounded(salinity.value(depthM), 5) }),
  });
}

function sample(
  ocean: Ocean,
  index: number,
  quantity: WaterQuantity,
  fromM: number,
  toM: number,
): [Float64Array, Float64Array] {
  const curve = ocean.profiles[index];
  const knots = curve.depthsM.filter((z) => z > fromM && z < toM);
  const depths = Float64Array.from([...linspace(fromM, Math.max(fromM, toM), CURVE_SAMPLES), ...knots]).sort();
  if (quantity === WATER_QUANTITIES.speed) return [depths.map((z) => curve.speed(z)), depths];
  const pointAt = pointsOf(ocean, index);
  return [depths.map((z) => quantity.of(pointAt(z))), depths];
}

function windowOf(curves: readonly [Float64Array, Float64Array][], { padding, step }: WaterQuantity): Interval {
  const values = Float64Array.from(curves.flatMap(([own]) => [...own])).sort();
  const low = values[0];
  const high = values[values.length - 1];
  const room = Math.max(padding, 0.2 * (high - low));
  return [step * Math.floor((low - room) / step), step * Math.ceil((high + room) / step)];
}

/** The least round step that keeps four-figure numbers apart. Plotly's own, without 2.5, may leave a single tick. */
function tickStep({ x, width, margin }: Frame): number | undefined {
  const least = ((x[1] - x[0]) * 0.8 * margin.b) / width;
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 2.5, 5, 10].map((figure) => figure * decade).find((step) => step >= least);
}

/** The profile being edited, on the field's depth axis. What lies beyond its points is dashed. */
export function ProfileView(): ReactNode {
  const ocean = useOcean();
  const quantityId = useScenario(waterQuantityOf);
  const quantity: WaterQuantity = WATER_QUANTITIES[quantityId];
  const { profiles } = ocean.scenario.water;
  const index = profileIndexOf(ocean.scenario);
  const { points, rangeM } = profiles[index];
  const { depthM } = useWindow();
  const stride = Math.ceil(profiles.length / MOST_OTHER_PROFILES);
  const whole = sample(ocean, index, quantity, 0, depthM[1]);
  const others = profiles.flatMap((_, i) =>
    i !== index && i % stride === 0 ? [sample(ocean, i, quantity, 0, depthM[1])] : [],
  );
  const [ref, frame] = useFrame(profileMargin, useSettled(windowOf([whole, ...others], quantity)), depthM);
  const document = useWorkbench((state) => state.document);
  const samples = useImports(({ cast }) =>
    cast?.document === document && cast.profileIndex === index && quantityId === "speed" ? cast.samples : undefined,
  );

  const axes = useMemo<Figure>(() => {
    const tickvals = [0.2, 0.8].map((share) => Math.round(frame.xAt(share * frame.width)));
    const twoTicks = { tickvals, tickfont: { size: 11 } };
    const xaxis = axis(quantity.name, quantity.unit, {
      range: [...frame.x],
      fixedrange: true,
      tickangle: 0,
      ...(frame.width < NARROW_PX ? twoTicks : { dtick: tickStep(frame) }),
    });
    const yaxis = axis("Depth", "m", { range: frame.downward, fixedrange: true });
    return { data: [], layout: { margin: frame.margin, xaxis, yaxis } };
  }, [frame, quantity]);
  const castDots = useMemo(() => {
    if (!samples) return "";
    const every = Math.ceil(samples.depthsM.length / MOST_CAST_DOTS);
    const some = (values: Float64Array): Float64Array => values.filter((_, i) => i % every === 0);
    return `${frame.path(some(samples.speedsMps), some(samples.depthsM)).replaceAll("L", "h0M")}h0`;
  }, [samples, frame]);

  const floorM = ocean.seafloor.value(rangeM);
  const lastM = points[points.length - 1].depthM;
  const given = sample(ocean, index, quantity, points[0].depthM, Math.min(depthM[1], lastM));
  const curve: Curve = {
    kind: "profile",
    name: "Profile",
    path: ["water", "profiles", index, "points"],
    rows: points,
    keyField: "depthM",
    span: [0, Math.max(floorM, lastM)],
    outline: frame.path(...whole),
    valueOf: (row) => quantity.of(row as Point),
    moved: (row, z, value) => quantity.with(row as Point, Math.max(0, z), value),
    rowAt: pointsOf(ocean, index),
    readout: (z, value) => `${withUnit(value, quantity.unit)} at ${withUnit(z, "m")}`,
    change: (by) => `${by > 0 ? "+" : "−"}${withUnit(Math.abs(by), quantity.unit)}`,
  };
  const csv = async (): Promise<string> => {
    const { toCsv } = await import("../../formats/saving/csv.ts");
    const rows = points.map((point) => [point.depthM, point.speedMps]);
    return toCsv(["depth_m", "speed_m_s"], rows);
  };
  return (
    <>
      <div className="toolbar profile-toolbar">
        <h2 className="caption">Profile{profiles.length > 1 && ` at ${formatDistance(rangeM)}`}</h2>
        <Later>
          <PlotMenu
            name="sound-speed profile"
            csv={csv}
            figure={() => ({ ...axes, data: [line(...whole, quantity.name)] })}
          />
        </Later>
      </div>
      <div ref={ref} className="view profile-view">
        <Plot figure={axes} label={`${quantity.name} against depth`} />
        <div className="frame" style={frame.box}>
          <svg className="drawing" aria-hidden>
            <rect className="profile-seabed" y={frame.top(floorM)} width="100%" height="100%" />
            <path className="profile-other" d={others.map((other) => frame.path(...other)).join("")} />
            <path className="profile-samples" d={castDots} />
            <path className="profile-extended" d={curve.outline} />
            <path className="profile-curve" d={frame.path(...given)} />
          </svg>
          <EditableCurve {...{ frame, curve }} />
        </div>
        <div className="axis-row">
          <select
            aria-label="Show the water as"
            value={quantityId}
            onChange={({ target }) => setPane("profile", target.value)}
          >
            {Object.entries(WATER_QUANTITIES).map(([id, { name, shortName, unit }]) => (
              <option key={id} value={id}>
                {frame.width < NARROW_PX ? shortName : name} ({unit})
              </option>
            ))}
          </select>
        </div>
      </div>
    </>
  );
}
