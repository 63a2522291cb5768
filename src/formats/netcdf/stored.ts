export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A variable as its library gives it. */
export interface StoredVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  readonly numeric: boolean;
  /** Numbers, or the codes of characters. */
  read(): ArrayLike<number>;
}
