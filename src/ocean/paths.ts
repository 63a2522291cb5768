/** The place of a value in a Scenario, such as ["water", "profiles", 0, "rangeM"]. */
export type Path = readonly PropertyKey[];

type Branch = Record<PropertyKey, unknown>;

export const formatPath = (path: Path): string =>
  path.map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`)).join("");

/** The inverse of formatPath. */
export const parsePath = (text: string): Path =>
  (text.match(/[^.[\]]+/g) ?? []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));

export const startsWith = (path: Path, prefix: Path): boolean => prefix.every((key, i) => path[i] === key);

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>((node, key) => (node as Branch | undefined)?.[key], root);

/** A copy of `root`, sharing all that is unchanged, with `value` at `path`; undefined removes an object's key. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root;
  const copy = (Array.isArray(root) ? [...root] : { ...root }) as Branch;
  copy[key] = withValue(copy[key], rest, value);
  if (copy[key] === undefined) delete copy[key];
  return copy as Root;
}
