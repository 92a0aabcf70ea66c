/** Settings laid over one another key by key, the last on top. Lists are replaced whole. */
export function mergeSettings(...layers: (object | undefined)[]): object {
  const merged = new Map<string, unknown>();
  for (const [key, value] of layers.flatMap((layer) => Object.entries(layer ?? {}))) {
    const below = merged.get(key);
    if (value === undefined) continue;
    merged.set(key, isMapping(below) && isMapping(value) ? mergeSettings(below, value) : value);
  }
  return Object.fromEntries(merged);
}

function isMapping(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
