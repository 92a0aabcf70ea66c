import type { FeedResponse } from '../../../streams/messages/rest/feed.ts';
import { get } from '../api/client.ts';
import { resource } from './resource.ts';
import { closeTrigger } from './triggers.ts';
import { universe } from './universe.ts';

const POLL_MS = 2_000;
const CURRENT_MS = 5 * 60_000;

export type Freshness =
  | { state: 'replay' | 'unknown' | 'no_data' | 'current' }
  | ({ state: 'warming_up' } & NonNullable<FeedResponse['warmUp']>)
  /** The time of the last tick, or the date of the last close if that is later. */
  | { state: 'old'; last: 'tick' | 'close'; time: string };

export const feedStatus = resource(() => get<FeedResponse>('feed'), closeTrigger, POLL_MS);

/** Whether what the page shows is the market now. */
export function freshness(): Freshness {
  if (universe().replay) return { state: 'replay' };
  const { data } = feedStatus.value;
  if (!data) return { state: 'unknown' };
  const { warmUp, lastTick, lastClose } = data;
  if (warmUp) return { state: 'warming_up', ...warmUp };
  const due = Date.now() - universe().settings.feed.delaySeconds * 1000;
  if (lastTick && due - Date.parse(lastTick.time) < CURRENT_MS) return { state: 'current' };
  if (lastTick && lastTick.time > (lastClose ?? '')) {
    return { state: 'old', last: 'tick', time: lastTick.time };
  }
  return lastClose ? { state: 'old', last: 'close', time: lastClose } : { state: 'no_data' };
}

/** True if the readings are of some earlier day, and must not be read as today's. */
export function isOutOfDate(): boolean {
  return ['old', 'warming_up'].includes(freshness().state);
}
