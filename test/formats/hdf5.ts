import { File, ready } from "h5wasm";

/** An HDF5 file of datasets given as { name: { data, shape, attributes, … } }. */
export async function hdf5Bytes(datasets) {
  const { FS } = await ready;
  const file = new File("fixture.nc", "w");
  for (const [name, { attributes = {}, ...dataset }] of Object.entries(datasets)) {
    const created = file.create_dataset({ name, ...dataset });
    for (const [key, value] of Object.entries(attributes)) created.create_attribute(key, value);
  }
  file.close();
  return FS.readFile("fixture.nc");
}
