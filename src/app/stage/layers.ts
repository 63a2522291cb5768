/** What the views lay over it. */
import { useEffect, useMemo } from "react";
import { create } from "zustand";
import { DEFAULT_LIMITS_DB } from "../../formats/colours.ts";
import type { View } from "../../ocean/scenario.ts";
import type { Elements, Field, NamedField, RayPath, Wavefront } from "../../solvers/core/results.ts";
import type { DoubtfulRegion } from "../../studies/convergence.ts";
import type { MapScale } from "../plots/map.ts";
import { fieldComputation } from "../store/field.ts";
import { useScenario } from "../store/workbench.ts";

/** A map shown in place of the computed field. With a scale of its own, its values need not be losses. */
export interface MapLayer {
  readonly name: string;
  readonly field: Field;
  readonly stale: boolean;
  readonly scale?: MapScale;
}

/** The field computed afresh for the part on show. */
export interface DetailLayer {
  /** Absent while it is being computed. */
  readonly field?: Field;
  readonly maps?: readonly NamedField[];
  /** Whether each value is a pixel's mean, and not the loss at a point. */
  readonly mean: boolean;
}

export interface Layers {
  readonly map?: MapLayer;
  readonly detail?: DetailLayer;
  /** The ranges to show, in place of the user's zoom. */
  readonly windowM?: readonly [number, number];
  readonly doubtful?: readonly DoubtfulRegion[];
  readonly elements?: Elements;
  readonly mesh?: Float32Array;
  readonly fan?: readonly RayPath[];
  /** Another program's rays, with NaN between them. */
  readonly theirs?: Pick<RayPath, "rangesM" | "depthsM">;
  readonly path?: RayPath;
  readonly wavefront?: Wavefront;
}

export const useLayers = create<Layers>(() => ({}));

/** Shows `value` for as long as the component does. */
export function useLayer<Name extends keyof Layers>(name: Name, value: Layers[Name]): void {
  useEffect(() => {
    useLayers.setState({ [name]: value });
    return () => useLayers.setState({ [name]: undefined });
  }, [name, value]);
}

const MEAN_TITLE = "Loss, mean intensity";

/** The scale of what the stage shows. */
export function useScale(): MapScale {
  const loss = useLossScale();
  const mean = useLayers(({ map, detail }) => !map && detail?.field && detail.mean);
  const own = useMemo(() => (mean ? { ...loss, title: MEAN_TITLE } : loss), [loss, mean]);
  return useLayers(({ map }) => map?.scale) ?? own;
}

export const lossScaleOf = ({ lossLimitsDb = DEFAULT_LIMITS_DB, colours }: View): MapScale => ({
  title: "Transmission loss",
  unit: "dB re 1 m",
  limits: lossLimitsDb,
  colours,
});

export function useLossScale(): MapScale {
  const lossLimitsDb = useScenario(({ view }) => view.lossLimitsDb);
  const colours = useScenario(({ view }) => view.colours);
  return useMemo(() => lossScaleOf({ lossLimitsDb, colours }), [lossLimitsDb, colours]);
}

/** The values on the stage. */
export async function mapCsv(): Promise<string> {
  const { map, detail } = useLayers.getState();
  const field = map?.field ?? detail?.field ?? fieldComputation.store.getState().value?.field;
  const mean = !map && detail?.field && detail.mean ? "mean_tl_db" : undefined;
  const { fieldCsv } = await import("../../formats/saving/csv.ts");
  return fieldCsv(field as Field, map?.scale ? `${map.scale.title} (${map.scale.unit})` : mean);
}
