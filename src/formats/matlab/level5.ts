/** MATLAB's files of versions 5 to 7: tagged elements, each perhaps compressed. Only real, full arrays are taken. */
import { greatest } from "../../numerics/arrays.ts";
import { MAX_UNPACKED_BYTES } from "../limits.ts";
import type { StoredVariable } from "../netcdf/stored.ts";
import type { InputFile } from "../opened.ts";
import { inflated } from "../unpack.ts";

const HEADER_BYTES = 128;
const MATRIX = 14;
const COMPRESSED = 15;
const CELLS = 1;
const STRUCT = 2;
const FIRST_NUMERIC = 6;
const LAST_NUMERIC = 15;
const COMPLEX = 0x800;
const DEEPEST_STRUCT = 4;

type Getter = (view: DataView, at: number, little: boolean) => number;

/** The width and the getter of each type of number, by its code. */
const TYPES: Readonly<Record<number, readonly [number, Getter] | undefined>> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getInt16(at, little)],
  4: [2, (view, at, little) => view.getUint16(at, little)],
  5: [4, (view, at, little) => view.getInt32(at, little)],
  6: [4, (view, at, little) => view.getUint32(at, little)],
  7: [4, (view, at, little) => view.getFloat32(at, little)],
  9: [8, (view, at, little) => view.getFloat64(at, little)],
  12: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  13: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
};

interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function elementsIn(bytes: Uint8Array, little: boolean): Element[] {
  const view = viewOf(bytes);
  const elements: Element[] = [];
  for (let at = 0; at + 8 <= bytes.length; ) {
    const tag = view.getUint32(at, little);
    // An element of up to four bytes shares its tag's word with its length.
    const small = tag >>> 16;
    const [type, start, length] = small ? [tag & 0xffff, at + 4, small] : [tag, at + 8, view.getUint32(at + 4, little)];
    if (type === 0 || start + length > bytes.length) throw new Error("it ends within a variable");
    elements.push({ type, bytes: bytes.subarray(start, start + length) });
    at = small ? at + 8 : start + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
  }
  return elements;
}

function numbersOf({ type, bytes }: Element, little: boolean): Float64Array {
  const [width, get] = TYPES[type] ?? [];
  if (!width || !get) throw new Error(`${type} is no type of number`);
  const view = viewOf(bytes);
  const values = new Float64Array(Math.floor(bytes.length / width));
  for (let i = 0; i < values.length; i++) values[i] = get(view, i * width, little);
  return values;
}

const nameIn = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, 64)).split("\0")[0];

/** Vectors of different lengths, such as a cast each, as the columns of one matrix padded with NaN. */
function padded(name: string, items: readonly StoredVariable[][]): StoredVariable[] {
  const lengths = items.map(([item]) => item?.shape.reduce((a, b) => a * b, 1) ?? 0);
  const length = greatest(lengths);
  const areVectors = items.every((it, i) => it.length < 2 && (!lengths[i] || it[0].shape.includes(lengths[i])));
  if (!areVectors || !(length > 0)) return [];
  const read = (): Float64Array => {
    const values = new Float64Array(items.length * length).fill(NaN);
    for (const [i, [item]] of items.entries()) values.set(item?.read() ?? [], i * length);
    return values;
  };
  return [{ name, shape: [items.length, length], dimensions: [], attributes: {}, numeric: true, read }];
}

/** The array, or the arrays in the fields of a structure. Shapes are reversed, since MATLAB's first index varies fastest. */
function arraysOf({ type, bytes }: Element, little: boolean, depth: number, fieldName?: string): StoredVariable[] {
  if (type !== MATRIX || !bytes.length) return [];
  const [flags, size, ownName, ...parts] = elementsIn(bytes, little);
  const [word] = numbersOf(flags, little);
  const kind = word & 0xff;
  const name = fieldName ?? nameIn(ownName.bytes);
  const within = (items: readonly Element[], key: string): StoredVariable[] => {
    const arrays = items.map((item) => arraysOf(item, little, depth + 1, key));
    return arrays.length === 1 ? arrays[0] : padded(key, arrays);
  };
  if (kind === CELLS && depth < DEEPEST_STRUCT) return within(parts, name);
  if (kind === STRUCT && depth < DEEPEST_STRUCT) {
    const [width] = numbersOf(parts[0], little);
    const names = parts[1].bytes;
    const fields = parts.slice(2);
    const count = width > 0 ? Math.min(fields.length, Math.floor(names.length / width)) : 0;
    // An array of structures has each structure's fields in turn.
    return Array.from({ length: count }, (_, i) => {
      const own = Array.from({ length: Math.floor(fields.length / count) }, (_, k) => fields[k * count + i]);
      return within(own, nameIn(names.subarray(i * width, (i + 1) * width)));
    }).flat();
  }
  if (kind < FIRST_NUMERIC || kind > LAST_NUMERIC || word & COMPLEX) return [];
  const shape = Array.from(numbersOf(size, little)).reverse();
  if (
    shape.some((length) => length < 0) ||
    shape.reduce((a, b) => a * b, TYPES[parts[0].type]?.[0] ?? 1) !== parts[0].bytes.length
  )
    throw new Error(`${name} does not match its size`);
  return [{ name, shape, dimensions: [], attributes: {}, numeric: true, read: () => numbersOf(parts[0], little) }];
}

export function level5Arrays({ name, bytes }: InputFile): StoredVariable[] {
  const little = bytes[HEADER_BYTES - 2] === "I".charCodeAt(0);
  let room = MAX_UNPACKED_BYTES;
  return elementsIn(bytes.subarray(HEADER_BYTES), little).flatMap((element) => {
    if (element.type !== COMPRESSED) return arraysOf(element, little, 0);
    const inner = inflated({ name, bytes: element.bytes }, room);
    room -= inner.length;
    return elementsIn(inner, little).flatMap((it) => arraysOf(it, little, 0));
  });
}
