/** Writes the classic NetCDF format with 64-bit offsets, which every NetCDF reader opens. */

type Texts = Readonly<Record<string, string>>;

export interface NewVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly attributes: Texts;
  readonly values: Float32Array | Float64Array;
}

const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
const TYPES = { char: 2, float: 5, double: 6 };

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function text(value: string): number[] {
  const bytes = new TextEncoder().encode(value);
  return [...word(bytes.length), ...bytes, ...new Uint8Array(-bytes.length & 3)];
}

const list = (tag: number, items: number[][]): number[] => [
  ...word(items.length && tag),
  ...word(items.length),
  ...items.flat(),
];

const attributeList = (attributes: Texts): number[] =>
  list(
    TAGS.attributes,
    Object.entries(attributes).map(([name, value]) => [...text(name), ...word(TYPES.char), ...text(value)]),
  );

export function netcdfBytes(
  dimensions: Readonly<Record<string, number>>,
  attributes: Texts,
  variables: readonly NewVariable[],
): Uint8Array {
  const names = Object.keys(dimensions);
  const sizeUpTo = (index: number): number =>
    variables.slice(0, index).reduce((sum, { values }) => sum + values.byteLength, 0);
  const describe = (variable: NewVariable, offset: number): number[] => [
    ...text(variable.name),
    ...word(variable.dimensions.length),
    ...variable.dimensions.flatMap((name) => word(names.indexOf(name))),
    ...attributeList(variable.attributes),
    ...word(variable.values instanceof Float32Array ? TYPES.float : TYPES.double),
    ...word(variable.values.byteLength),
    ...word(Math.floor(offset / 2 ** 32)),
    ...word(offset),
  ];
  const header = (dataStart: number): number[] => [
    ...new TextEncoder().encode("CDF"),
    2,
    ...word(0), // records
    ...list(
      TAGS.dimensions,
      names.map((name) => [...text(name), ...word(dimensions[name])]),
    ),
    ...attributeList(attributes),
    ...list(
      TAGS.variables,
      variables.map((variable, i) => describe(variable, dataStart + sizeUpTo(i))),
    ),
  ];
  let at = header(0).length;
  const bytes = new Uint8Array(at + sizeUpTo(variables.length));
  bytes.set(header(at));
  const view = new DataView(bytes.buffer);
  for (const { values } of variables) {
    for (const value of values) {
      if (values instanceof Float32Array) view.setFloat32(at, value);
      else view.setFloat64(at, value);
      at += values.BYTES_PER_ELEMENT;
    }
  }
  return bytes;
}
