import { create } from "zustand";
import type { Opened } from "../../formats/opened.ts";

/** Files dropped, picked or pasted, or cells pasted into one of the scenario's tables. */
export type ImportSource =
  { readonly files: readonly File[] } | { readonly text: string; readonly table: "profile" | "bathymetry" };

interface Imports {
  readonly waiting?: ImportSource;
  /** A cast's samples, drawn behind the profile made from them while that document is open. */
  readonly cast?: {
    readonly samples: NonNullable<Opened["samples"]>;
    readonly document: number;
    readonly profileIndex: number;
  };
  readonly reference?: Opened["reference"];
}

export const useImports = create<Imports>(() => ({}));

export function importFiles(files: readonly File[]): void {
  if (files.length) useImports.setState({ waiting: { files } });
}

export const pasteProfile = (text: string): void => useImports.setState({ waiting: { text, table: "profile" } });
export const pasteSeafloor = (text: string): void => useImports.setState({ waiting: { text, table: "bathymetry" } });
