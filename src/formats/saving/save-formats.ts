/** The formats that can be written, for menus and help. A name that ends in a format's ending is written in it. */
import type { ResultKind } from "../../solvers/core/results.ts";

export interface SaveFormat {
  readonly id: string;
  readonly label: string;
  /** Without its leading dot. */
  readonly ending: string;
}

export const SCENARIO_FORMATS = [
  { id: "json", label: "Sonocline scenario", ending: "json" },
  { id: "kraken", label: "KRAKEN input", ending: "kraken.env" },
  { id: "scooter", label: "SCOOTER input", ending: "scooter.env" },
  { id: "bellhop", label: "BELLHOP input", ending: "bellhop.env" },
  { id: "ram", label: "RAM input", ending: "ram.in" },
  { id: "ramgeo", label: "RAMGEO input", ending: "ramgeo.in" },
  { id: "rams", label: "RAMS input", ending: "rams.in" },
  { id: "ramsurf", label: "RAMSurf input", ending: "ramsurf.in" },
] as const satisfies readonly SaveFormat[];

export const RESULT_FORMATS = [
  { id: "csv", label: "Field as CSV", ending: "csv", needs: "field" },
  { id: "netcdf", label: "Field as NetCDF", ending: "nc", needs: "field" },
  { id: "shd", label: "Field as Acoustics Toolbox .shd", ending: "shd", needs: "field" },
  { id: "modes", label: "Modes as CSV", ending: "modes.csv", needs: "modes" },
  { id: "mode-shapes", label: "Mode shapes as CSV", ending: "shapes.csv", needs: "modes" },
  { id: "arrivals", label: "Arrivals as CSV", ending: "arrivals.csv", needs: "arrivals" },
  { id: "traces", label: "Time series as CSV", ending: "traces.csv", needs: "traces" },
  { id: "movie", label: "Movie as NetCDF", ending: "movie.nc", needs: "movie" },
  { id: "curves", label: "The solver's curves as CSV", ending: "curves.csv", needs: "curves" },
] as const satisfies readonly (SaveFormat & { needs: ResultKind })[];

export type ScenarioFormatId = (typeof SCENARIO_FORMATS)[number]["id"];
