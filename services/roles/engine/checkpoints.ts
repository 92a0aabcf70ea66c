import type { Logger } from 'pino';
import type { IsoDate } from '../../../streams/dates.ts';
import { ENGINE_VERSION } from '../../../streams/engine.ts';
import type { LogEvent } from '../../../streams/messages/events.ts';
import { type Checkpoint, pagesOf, type RunLog } from '../../log/log.ts';
import { Failure } from '../../platform/errors.ts';
import { isIntact } from './sealed-state.ts';

/** The checkpoints of a topic that this engine can read, newest first. */
export async function* soundCheckpoints(
  log: RunLog,
  topic: 'checkpoints' | 'anchors',
  logger?: Logger,
): AsyncIterable<Checkpoint> {
  for (let each = await log.newest(topic); each; each = await log.newest(topic, each.seq - 1)) {
    if (each.engineVersion > ENGINE_VERSION) {
      throw new Failure(`${log.key.universe} was last run by a newer Tailwatch. Upgrade this one.`);
    }
    if (isIntact(each.state)) yield each;
    else logger?.warn(log.key, `The checkpoint at event ${each.seq} is damaged: going back by one`);
  }
}

export async function newestAnchorBefore(
  log: RunLog,
  date: IsoDate,
): Promise<Checkpoint | undefined> {
  for await (const anchor of soundCheckpoints(log, 'anchors')) {
    if ((anchor.closed ?? '') < date) return anchor;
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
  const anchor = await newestAnchorBefore(log, date);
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
