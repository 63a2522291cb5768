import { InputError } from "../ocean/errors.ts";
import type { Scenario } from "../ocean/scenario.ts";
import type { Field } from "../solvers/core/results.ts";

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Answers to what a file leaves open, by name: { "depth-unit": "ft" }. On the command line each is a flag. */
export type Choices = Readonly<Record<string, string>>;

/** Something a file leaves open. */
export interface Question {
  /** The key in Choices. */
  readonly choice: string;
  readonly prompt: string;
  /** Absent when the answer is a number, or text like `example`. */
  readonly answers?: readonly { readonly value: string; readonly label: string }[];
  /** Present when the answer is text that the user types. */
  readonly example?: string;
  /** The answer in force, when one was given or assumed. */
  readonly current?: string;
  /** Another question whose answer serves as well. */
  readonly or?: Question;
}

/** A table as it was understood, for choosing its columns. */
export interface TablePreview {
  /** For each column: its heading in the file, and its role and unit as the choice `columns` names them. */
  readonly columns: readonly { readonly heading: string; readonly role: string; readonly unit?: string }[];
  /** The first rows of data. */
  readonly rows: readonly (readonly string[])[];
}

/** Thrown when a file can be read in more than one way and nothing in it settles which. */
export class AmbiguousInput extends InputError {
  readonly question: Question;
  /** The first rows of cells, as they stand in the file. */
  readonly preview: readonly (readonly string[])[];
  readonly table?: TablePreview;

  constructor(message: string, question: Question, preview: readonly (readonly string[])[] = [], table?: TablePreview) {
    super(message);
    this.question = question;
    this.preview = preview;
    this.table = table;
  }
}

/** Short sentences for the user. */
export interface ImportReport {
  readonly read: string[];
  readonly assumed: string[];
  readonly changed: string[];
  readonly leftOut: string[];
  readonly missing: string[];
}

/** What a line of the report is about. */
export type Topic = "table" | "cast" | "model" | "seafloor" | "transect" | "toolbox" | "ram" | "result";

export const emptyReport = (): ImportReport => ({ read: [], assumed: [], changed: [], leftOut: [], missing: [] });

export const REPORT_HEADINGS: Readonly<Record<keyof ImportReport, string>> = {
  read: "Read",
  assumed: "Assumed",
  changed: "Changed",
  leftOut: "Left out",
  missing: "Missing",
};

/** Seafloor elevation on a grid; the value at row i and column j has index i × x.length + j. NaN where unknown. */
export interface BathymetryGrid {
  /** Ascending: longitude and latitude in degrees, or metres east and north if not `geographic`. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly geographic: boolean;
  readonly elevationM: Float32Array;
  /** The UTM zone of a projected grid, if it is known; negative in the southern hemisphere. */
  readonly utmZone?: number;
}

/** In the coordinates of a BathymetryGrid. */
export interface MapPoint {
  readonly x: number;
  readonly y: number;
}

export interface Opened {
  /** A whole scenario from the files, or the base scenario with what they hold put in. */
  readonly scenario: Scenario;
  readonly report: ImportReport;
  /** Assumptions that the user may want to change; opening again with Choices applies them. */
  readonly questions?: readonly Question[];
  /** A cast's samples, cleaned but not thinned. */
  readonly samples?: { readonly depthsM: Float64Array; readonly speedsMps: Float64Array };
  /** The table that was read, if one was. */
  readonly table?: TablePreview;
  /** Set when neither the files nor a base gave the water, so that the scenario's is a stand-in. */
  readonly waterAssumed?: true;
  /** A map on which to draw the transect. */
  readonly map?: BathymetryGrid;
  /** The track across the map that the scenario's seafloor follows. */
  readonly transect?: readonly MapPoint[];
  /** Another program's result, to compare with. */
  readonly reference?: { readonly name: string; readonly field: Field };
}

export interface OpenOptions {
  /** The scenario into which a cast, a table or a grid is put. Without it, a plain ocean is built around them. */
  readonly base?: Scenario;
  /** The index of the base's profile that a cast replaces; 0 if absent. */
  readonly profileIndex?: number;
  readonly choices?: Choices;
}
