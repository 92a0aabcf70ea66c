export interface Member {
  memberId: string;
  /** The runs that it is able to work on. */
  wanted: readonly string[];
  /** Those that it had in its last generation. */
  held: readonly string[];
  generation: number;
}

/** Gives each run to one member that wants it, evenly, and moves as few as that allows. */
export function assign(members: readonly Member[]): Map<string, string[]> {
  const shares = new Map(members.map(({ memberId }): [string, string[]] => [memberId, []]));
  const shareOf = ({ memberId }: Member): string[] => shares.get(memberId) ?? [];
  const open = new Set(members.flatMap(({ wanted }) => wanted).sort());
  const least = Math.floor(open.size / members.length);
  let spare = open.size % members.length;
  // A member that has been away still believes that it holds what it did.
  for (const member of members.toSorted((a, b) => b.generation - a.generation)) {
    const held = member.held.filter((run) => open.has(run) && member.wanted.includes(run));
    const kept = held.slice(0, held.length > least && spare-- > 0 ? least + 1 : least);
    for (const run of kept) open.delete(run);
    shareOf(member).push(...kept);
  }
  for (const run of open) {
    const able = members.filter(({ wanted }) => wanted.includes(run)).map(shareOf);
    able.reduce((fewest, share) => (share.length < fewest.length ? share : fewest)).push(run);
  }
  return shares;
}
