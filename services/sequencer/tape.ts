import type { Tick } from '../../streams/messages/parse-input.ts';

/** Enough to find the level again after a long drift from the last close, past a spike. */
const KEPT_TICKS = 5;

/** Where an instrument's level stands after some of its ticks. */
export interface Verdict {
  /** The last level that was believed, which is an earlier day's until `believed` is set. */
  level?: number;
  believed?: Tick;
  /** The newest tick, if it is a spike that nothing has confirmed. */
  held?: Tick;
}

/**
 * One instrument's last few prices, or spreads, of a day, in the order in which they were made.
 * What they come to depends on which ticks came, but not on their order or on repeats.
 */
export interface Tape {
  /** Where the day started. Dropped ticks do not move it: which they are depends on the order. */
  start: Verdict;
  ticks: Tick[];
}

export function levelIn(tick: Tick): number {
  if (tick.type === 'cds') return tick.spreadBp / 10_000;
  return tick.price ?? ((tick.bid ?? NaN) + (tick.ask ?? NaN)) / 2;
}

/** Puts a tick in its place, and says where that was. */
export function insert({ ticks }: Tape, tick: Tick): 'newest' | 'older' | 'repeat' {
  // A print that is sent twice under two numbers must not confirm itself. It keeps the later place.
  const twin = ticks.findIndex(
    (other) => other.time === tick.time && compareLevels(other, tick) === 0,
  );
  if (twin >= 0 && compareMoments(tick, ticks[twin]) <= 0) return 'repeat';
  if (twin >= 0) ticks.splice(twin, 1);
  const before = ticks.findLastIndex(
    (other) => (compareMoments(other, tick) || compareLevels(other, tick)) <= 0,
  );
  const isNewest = ticks.length === 0 || compareMoments(tick, ticks[ticks.length - 1]) >= 0;
  ticks.splice(before + 1, 0, tick);
  if (ticks.length > KEPT_TICKS) ticks.shift();
  return isNewest ? 'newest' : 'older';
}

/** `limit` is the largest move that needs no confirming. */
export function verdictOf({ start, ticks }: Tape, limit: number): Verdict {
  return ticks.reduce((verdict, tick) => judged(verdict, tick, limit), start);
}

/** A jump is believed when a second tick has jumped the same way. */
export function judged(verdict: Verdict, tick: Tick, limit: number): Verdict {
  const level = levelIn(tick);
  const { level: known = level, held } = verdict;
  const isNear = Math.max(level / known, known / level) <= 1 + limit;
  const confirms = held !== undefined && level > known === levelIn(held) > known;
  return isNear || confirms ? { level, believed: tick } : { ...verdict, held: tick };
}

export function compareMoments(a: Tick, b: Tick): number {
  return a.time - b.time || (a.sequence ?? 0) - (b.sequence ?? 0);
}

/**
 * Ticks of one moment may arrive in any order, so the most prudent counts as the last: the lowest
 * price, or the widest spread.
 */
function compareLevels(a: Tick, b: Tick): number {
  const bid = (tick: Tick): number => (tick.type === 'price' ? (tick.bid ?? 0) : 0);
  const distress = (tick: Tick): number => (tick.type === 'cds' ? levelIn(tick) : -levelIn(tick));
  return distress(a) - distress(b) || bid(b) - bid(a);
}
