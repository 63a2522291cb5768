/** A mesh of triangles, as FVCOM, SCHISM, ADCIRC and the UGRID conventions give it: the nodes of each face. */
import { greatest, least } from "../../numerics/arrays.ts";
import type { Described } from "./describe.ts";

const isCorners = (size: number): boolean => size === 3 || size === 4;

export const isFaces = ({ name, attributes, sizes, numeric }: Described): boolean =>
  numeric &&
  sizes.length === 2 &&
  sizes.some(isCorners) &&
  (attributes.cf_role === "face_node_connectivity" || /^(?:nv|ele|element)$|face_nodes$/.test(name));

/** Three nodes for each triangle; undefined unless the file has faces for just the nodes that the coordinates place. */
export function trianglesAmong(all: readonly Described[], east: Described, north: Described): number[] | undefined {
  const faces = all.find(isFaces);
  if (!faces || east.long.length !== 1 || east.long.join() !== north.long.join()) return undefined;
  // A model that runs in metres leaves its longitudes at 0.
  const places = east.numbers();
  if (places.every((place) => place === places[0])) return undefined;
  const nodes = faces.numbers();
  const used = Array.from(nodes.filter((node) => node >= 0));
  const first = least(used);
  if (!(first <= 1) || greatest(used) - first !== east.sizes[0] - 1) return undefined;
  const corners = least(faces.sizes.filter(isCorners));
  const count = nodes.length / corners;
  const isCornerLast = faces.sizes[1] === corners;
  const triangles: number[] = [];
  for (let face = 0; face < count; face++) {
    const at = (k: number): number => nodes[isCornerLast ? face * corners + k : k * count + face] - first;
    for (let k = 2; k < corners; k++)
      if (at(0) >= 0 && at(k - 1) >= 0 && at(k) >= 0) triangles.push(at(0), at(k - 1), at(k));
  }
  return triangles;
}
