import type { Path } from "../paths.ts";

/** Something wrong, or suspect, with one value of a Scenario. An error stops every run; a warning does not. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly path: Path;
  readonly message: string;
  /** The value to put at `path`; undefined removes it. */
  readonly repair?: { readonly label: string; readonly value: unknown };
}
