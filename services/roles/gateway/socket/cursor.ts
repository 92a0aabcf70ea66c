/** For each universe, the last alert that a client has been past. */
export type Positions = Map<string, number>;

const SEQ = /^\d{1,15}$/;

/** `12` for one universe, and `eu:12,us:7` for several. */
export function cursorOf(positions: Positions): string {
  if (positions.size === 1) return [...positions.values()].join();
  const begun = [...positions].filter(([, seq]) => seq > 0);
  return begun.map(([universe, seq]) => `${universe}:${seq}`).join() || '0';
}

/** Where a cursor stands in these universes, or undefined if it is no cursor of theirs. */
export function positionsAt(cursor: string, universes: readonly string[]): Positions | undefined {
  if (SEQ.test(cursor)) {
    const seq = Number(cursor);
    if (seq > 0 && universes.length > 1) return undefined;
    return new Map(universes.map((universe) => [universe, seq]));
  }
  const parts = cursor.split(',').map((part) => part.split(':'));
  if (!parts.every((part) => part.length === 2 && SEQ.test(part[1]))) return undefined;
  const given = new Map(parts.map(([universe, seq]) => [universe, Number(seq)]));
  return new Map(universes.map((universe) => [universe, given.get(universe) ?? 0]));
}
