/** What the views below the field lay over it. */
import { useEffect, useMemo } from "react";
import { create } from "zustand";
import type { Field, RayPath, Wavefront } from "../../solvers/results.ts";
import { DEFAULT_LIMITS_DB } from "../plots/colours.ts";
import { useScenario } from "../store/workbench.ts";
import type { Interval } from "./frame.ts";

export interface Scale {
  readonly title: string;
  readonly unit: string;
  /** The values at the bright and the dark end of the colours, in either order of size. */
  readonly limits: Interval;
  readonly colours?: string;
}

/** A map shown in place of the computed field. With a scale of its own, its values need not be losses. */
export interface MapLayer {
  readonly name: string;
  readonly field: Field;
  readonly stale: boolean;
  readonly scale?: Scale;
}

export interface Layers {
  readonly map?: MapLayer;
  readonly fan?: readonly RayPath[];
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

export function useScale(): Scale {
  const own = useLayers(({ map }) => map?.scale);
  const limits = useScenario(({ view }) => view.lossLimitsDb) ?? DEFAULT_LIMITS_DB;
  const colours = useScenario(({ view }) => view.colours);
  return useMemo(
    () => own ?? { title: "Transmission loss", unit: "dB re 1 m", limits, colours },
    [own, limits, colours],
  );
}

export async function mapCsv(): Promise<string> {
  const { field, scale } = useLayers.getState().map as MapLayer;
  const { fieldCsv } = await import("../../formats/csv.ts");
  return fieldCsv(field).replace("tl_db", `${scale?.title} (${scale?.unit})`);
}
