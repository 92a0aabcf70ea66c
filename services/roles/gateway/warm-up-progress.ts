import type { FeedResponse } from '../../../streams/messages/rest/feed.ts';
import type { RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';

/** A day's facts come before its close, so the next close may be some events away. */
const LOOK_AHEAD = 200;

/** How far the engine is through the days that precede a run, while it has any left. */
export async function warmUpProgress(log: RunLog): Promise<FeedResponse['warmUp']> {
  const { seq } = await loadProgress(log, 'engine');
  const waiting = await log.read('events', seq, LOOK_AHEAD);
  const next = waiting.find((event) => event.type === 'close');
  if (!next || !(next.warmUp || next.backfill)) return undefined;
  const newest = await log.newest('events');
  return { date: next.date, share: seq / (newest?.seq ?? next.seq) };
}
