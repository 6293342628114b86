export type Mapping = Readonly<Record<string, unknown>>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Mappings are merged at every depth; any other value of the patch replaces what was there. */
export function patched(original: unknown, patch: unknown): unknown {
  if (patch === undefined) return original;
  if (!isMapping(original) || !isMapping(patch)) return patch;
  const members = new Map(Object.entries(original));
  for (const [key, value] of Object.entries(patch)) members.set(key, patched(members.get(key), value));
  return Object.fromEntries(members);
}
