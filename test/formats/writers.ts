/** Writers of the binary formats, for small fixtures. */
import { zipSync, zlibSync } from "fflate";
import { writeArrayBuffer } from "geotiff";
import { netcdfBytes } from "../../src/formats/netcdf/write.ts";

const encoded = (text) => new TextEncoder().encode(text);

/** NetCDF 3 of variables given as { name: ["dimension dimension", values or a function of the indices, attributes] }. */
export function netcdf(sizes, variables, attributes = {}) {
  const described = Object.entries(variables).map(([name, [names, values, own = {}]]) => {
    const dimensions = names.split(" ").filter(Boolean);
    const indices = () =>
      dimensions.reduce(
        (all, dimension) => all.flatMap((before) => Array.from({ length: sizes[dimension] }, (_, i) => [...before, i])),
        [[]],
      );
    const flat = typeof values === "function" ? indices().map((at) => values(...at)) : values;
    return { name, dimensions, attributes: own, values: Float64Array.from(flat) };
  });
  return netcdfBytes(sizes, attributes, described);
}

/** A workbook of sheets given as { title: rows }. */
export function workbook(sheets) {
  const cell = (value, i, j) => {
    const at = `r="${String.fromCharCode(65 + j)}${i + 1}"`;
    if (value === null) return "";
    return typeof value === "number"
      ? `<c ${at}><v>${value}</v></c>`
      : `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row, i) => `<row r="${i + 1}">${row.map((value, j) => cell(value, i, j)).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const titles = Object.keys(sheets);
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook xmlns:r="${relations}"><sheets>${titles.map((title, i) => `<sheet name="${title}" sheetId="${i + 1}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${titles.map((_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(titles.map((title, i) => [`xl/worksheets/sheet${i}.xml`, sheet(sheets[title])])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, encoded(text)])), {
    level: 0,
    mtime: 1e12,
  });
}

const element = (type, bytes, padded = true) =>
  Buffer.concat([
    new Uint8Array(Uint32Array.of(type, bytes.length).buffer),
    bytes,
    new Uint8Array(padded ? -bytes.length & 7 : 0),
  ]);
const words = (type, ...values) => element(type, new Uint8Array(Int32Array.from(values).buffer));

function matlabArray(name, value) {
  const head = (kind, ...size) => [words(6, kind, 0), words(5, ...size), element(1, encoded(name))];
  if (value.cells)
    return element(
      14,
      Buffer.concat([...head(1, 1, value.cells.length), ...value.cells.map((it) => matlabArray("", it))]),
    );
  if (!Array.isArray(value)) {
    const fields = encoded(
      Object.keys(value)
        .map((key) => key.padEnd(32, "\0"))
        .join(""),
    );
    const arrays = Object.values(value).map((field) => matlabArray("", field));
    return element(14, Buffer.concat([...head(2, 1, 1), words(5, 32), element(1, fields), ...arrays]));
  }
  const rows = value.map((row) => [row].flat());
  const byColumns = Float64Array.from(rows[0].flatMap((_, j) => rows.map((row) => row[j])));
  return element(
    14,
    Buffer.concat([...head(6, rows.length, rows[0].length), element(9, new Uint8Array(byColumns.buffer))]),
  );
}

export const matlabHeader = (version, length = 128) =>
  Buffer.concat([encoded(`MATLAB ${version} MAT-file`.padEnd(124)), Uint8Array.of(0, 1, 73, 77)], length);

/** A MATLAB file of vectors, matrices given by their rows, and structures or { cells } of those. */
export function matlab(variables, compressed = false) {
  const arrays = Object.entries(variables).map(([name, value]) => matlabArray(name, value));
  return Buffer.concat([
    matlabHeader("5.0"),
    ...arrays.map((it) => (compressed ? element(15, zlibSync(it), false) : it)),
  ]);
}

/** A GeoTIFF of rows, north first, whose north-west corner is at `corner`. */
export function geotiff(rows, [east, north], cell, keys) {
  const placing = keys.ModelTransformation
    ? {}
    : { ModelPixelScale: [cell, cell, 0], ModelTiepoint: [0, 0, 0, east, north, 0] };
  const size = { width: rows[0].length, height: rows.length, BitsPerSample: [32], SampleFormat: [3] };
  return new Uint8Array(writeArrayBuffer(Float32Array.from(rows.flat()), { ...size, ...placing, ...keys }));
}
