import type { Logger } from 'pino';
import type { IsoDate } from '../../../streams/dates.ts';
import { ENGINE_VERSION } from '../../../streams/engine.ts';
import type { LogEvent } from '../../../streams/messages/events.ts';
import { type Checkpoint, pagesOf, type RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import { isIntact } from './sealed-state.ts';

/** The name that the newest checkpoint's intraday memory is saved under. */
export const INTRADAY_MEMORY = 'intraday';

export async function* newestFirst(
  log: RunLog,
  topic: 'checkpoints' | 'anchors',
): AsyncIterable<Checkpoint> {
  for (let each = await log.newest(topic); each; each = await log.newest(topic, each.seq - 1)) {
    yield each;
  }
}

/** Whether this engine may load it. */
export function isUsable({ engineVersion, state }: Checkpoint): boolean {
  return engineVersion === ENGINE_VERSION && isIntact(state);
}

/** The checkpoint to carry on from. None will do that another version has folded on from. */
export async function usableCheckpoint(
  log: RunLog,
  logger?: Logger,
): Promise<Checkpoint | undefined> {
  for await (const each of newestFirst(log, 'checkpoints')) {
    if (isUsable(each)) return each;
    if (each.engineVersion !== ENGINE_VERSION) break;
    logger?.warn(log.key, `The checkpoint at event ${each.seq} is damaged: going back by one`);
  }
  return undefined;
}

/** Whether the run has published results, and has no state to carry on from. */
export async function needsRebuild(log: RunLog): Promise<boolean> {
  return (await loadProgress(log, 'engine')).seq > 0 && !(await usableCheckpoint(log));
}

export async function newestAnchorBefore(
  log: RunLog,
  date: IsoDate,
  isWanted: (anchor: Checkpoint) => boolean = () => true,
): Promise<Checkpoint | undefined> {
  for await (const anchor of newestFirst(log, 'anchors')) {
    if ((anchor.closed ?? '') < date && isWanted(anchor)) return anchor;
  }
  return undefined;
}

/**
 * What the correction at `seq` folds again: the journal up to it, from the newest anchor that no
 * correction in between reaches behind.
 */
export async function pastOf(
  log: RunLog,
  { seq, date }: { seq: number; date: IsoDate },
): Promise<{ anchor?: Checkpoint; journal: LogEvent[] }> {
  const anchor = await newestAnchorBefore(log, date, isUsable);
  const journal: LogEvent[] = [];
  for await (const page of pagesOf(log, 'journal', anchor?.seq ?? 0)) {
    journal.push(...page.filter((event) => event.seq <= seq));
  }
  const earlier = journal.find(
    (event) => event.type === 'correction' && event.date <= (anchor?.closed ?? ''),
  );
  return earlier && 'date' in earlier
    ? pastOf(log, { seq, date: earlier.date })
    : { anchor, journal };
}
