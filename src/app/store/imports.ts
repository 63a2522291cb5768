import { create } from "zustand";
import type { Opened } from "../../formats/opened.ts";
import type { Paths } from "../../formats/toolbox/read-paths.ts";
import { useWorkbench } from "./workbench.ts";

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
  /** Shown while that document is open. */
  readonly paths?: Paths & { readonly document: number };
  readonly reference?: Opened["reference"];
}

export const useImports = create<Imports>(() => ({}));

export function useTheirPaths(): Paths | undefined {
  const open = useWorkbench(({ document }) => document);
  return useImports(({ paths }) => (paths?.document === open ? paths : undefined));
}

export const removeTheirPaths = (): void => useImports.setState({ paths: undefined });

export function importFiles(files: readonly File[]): void {
  if (files.length) useImports.setState({ waiting: { files } });
}

export const pasteProfile = (text: string): void => useImports.setState({ waiting: { text, table: "profile" } });
export const pasteSeafloor = (text: string): void => useImports.setState({ waiting: { text, table: "bathymetry" } });
