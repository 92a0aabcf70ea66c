import type { Tick } from '../../../streams/messages/parse-input.ts';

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
export interface RecentTicks {
  /** Where the day started. Dropped ticks do not move it: which they are depends on the order. */
  start: Verdict;
  ticks: Tick[];
}

export function levelIn(tick: Tick): number {
  if (tick.type === 'cds') return tick.spreadBp / 10_000;
  return tick.price ?? ((tick.bid ?? NaN) + (tick.ask ?? NaN)) / 2;
}

/** Puts a tick in its place, and says where that was. */
export function insert({ ticks }: RecentTicks, tick: Tick): 'newest' | 'older' | 'repeat' {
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
  if (before === ticks.length - 1) ticks.push(tick);
  else ticks.splice(before + 1, 0, tick);
  if (ticks.length > KEPT_TICKS) ticks.shift();
  return isNewest ? 'newest' : 'older';
}

/**
 * `limit` is the largest move that needs no confirming. A larger jump is believed when a second
 * tick has jumped the same way.
 */
export function verdictOf({ start, ticks }: RecentTicks, limit: number): Verdict {
  let { level, believed, held } = start;
  for (const tick of ticks) {
    const next = levelIn(tick);
    const known = level ?? next;
    const isNear = Math.max(next / known, known / next) <= 1 + limit;
    const confirms = held !== undefined && next > known === levelIn(held) > known;
    if (isNear || confirms) {
      level = next;
      believed = tick;
      held = undefined;
    } else held = tick;
  }
  return { level, believed, held };
}

export function judged(start: Verdict, tick: Tick, limit: number): Verdict {
  return verdictOf({ start, ticks: [tick] }, limit);
}

export function compareMoments(a: Tick, b: Tick): number {
  return a.time - b.time || (a.sequence ?? 0) - (b.sequence ?? 0);
}

/**
 * Ticks of one moment may arrive in any order, so the most prudent counts as the last: the lowest
 * price, or the widest spread.
 */
function compareLevels(a: Tick, b: Tick): number {
  return distressIn(a) - distressIn(b) || bidIn(b) - bidIn(a);
}

const bidIn = (tick: Tick): number => (tick.type === 'price' ? (tick.bid ?? 0) : 0);
const distressIn = (tick: Tick): number => (tick.type === 'cds' ? levelIn(tick) : -levelIn(tick));
