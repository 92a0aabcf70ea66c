const MOST_PER_TOKEN = 1_000;

/** Sessions' ids, by their token's name. An id is of no use without its signature. */
export type SavedSignOuts = Record<string, readonly string[]>;

/** In ms since 1970. */
export function expiryOf(sessionId: string): number {
  return Number.parseInt(sessionId, 10);
}

/** The sessions that were ended early, each until it would have expired. */
export class SignOuts {
  /** Each list is in order of expiry. */
  private readonly ids = new Map<string, readonly string[]>();

  /** A full list has dropped its oldest, so it stands for all that are older: none comes back. */
  covers(name: string, id: string): boolean {
    const ids = this.ids.get(name) ?? [];
    return ids.includes(id) || (ids.length >= MOST_PER_TOKEN && expiryOf(id) <= expiryOf(ids[0]));
  }

  add(more: SavedSignOuts, now = Date.now()): void {
    for (const [name, added] of Object.entries(more)) {
      const ids = [...new Set([...(this.ids.get(name) ?? []), ...added])]
        .filter((id) => expiryOf(id) > now)
        .sort((a, b) => expiryOf(a) - expiryOf(b) || (a < b ? -1 : 1));
      this.ids.set(name, ids.slice(-MOST_PER_TOKEN));
    }
  }

  save(now = Date.now()): SavedSignOuts {
    const lists = [...this.ids].map(
      ([name, ids]) => [name, ids.filter((id) => expiryOf(id) > now)] as const,
    );
    return Object.fromEntries(lists.filter(([, ids]) => ids.length > 0));
  }
}
