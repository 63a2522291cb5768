export interface Column {
  readonly field: string;
  readonly label: string;
  readonly unit?: string;
  readonly kilometres?: boolean;
  /** Shown when an optional cell is empty. */
  readonly placeholder?: string;
}
