import type { Logger } from 'pino';
import type { LogEvent } from '../../../streams/messages/events.ts';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import type { RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import { ALERT_BOOK } from '../../log/saved.ts';
import { soundCheckpoints } from './checkpoints.ts';
import { type EngineDriver, partsOf } from './engine-driver.ts';
import type { FoldObserver } from './engine-metrics.ts';

/** A checkpoint follows this many events, which bounds what a restart has to fold again. */
const EVENTS_PER_CHECKPOINT = 500;
/** Enough months for any correction. A replay keeps every anchor, to jump back to. */
const LIVE_ANCHORS = 5;

/** The engine role: folds a run's events into its readings and alerts, each published once. */
export async function runEngine(
  log: RunLog,
  driver: EngineDriver,
  logger: Logger,
  signal: AbortSignal,
  observe?: FoldObserver,
): Promise<void> {
  const published = await loadProgress(log, 'engine');
  await driver.restore(logger);
  let checkpointSeq = driver.progress.seq;
  let anchored = (await log.newest('anchors'))?.closed ?? '';
  let last: LogEvent | undefined;

  const isAnchorDue = (event: LogEvent, before: LogEvent | undefined): boolean =>
    before?.type === 'close' &&
    before.date.slice(0, 7) > anchored.slice(0, 7) &&
    !(event.type === 'close' && event.warmUp);
  const startsPart = (event: LogEvent, before: LogEvent): boolean =>
    before.seq === published.seq || isAnchorDue(event, before);

  for await (const events of log.follow('events', driver.progress.seq, signal)) {
    for (const part of partsOf(events, startsPart)) {
      if (isAnchorDue(part[0], last)) anchored = await saveAnchor(log, driver);
      const startedAt = performance.now();
      const { book, ...results } = await driver.fold(part);
      const foldMs = performance.now() - startedAt;
      last = part.at(-1);
      // After a restart, the events up to `published` only rebuild the state.
      if (driver.progress.seq <= published.seq) continue;
      const save = { ...(book && { [ALERT_BOOK]: book }), engine: driver.progress };
      await log.commit({ append: results, save });
      observe?.(part, results, foldMs);
    }
    const { seq } = driver.progress;
    if (seq - checkpointSeq < EVENTS_PER_CHECKPOINT || seq < published.seq) continue;
    await saveCheckpoint(log, driver, checkpointSeq);
    checkpointSeq = seq;
  }
}

/** The checkpoint before stays, with the events after it, in case this one is ever damaged. */
async function saveCheckpoint(log: RunLog, driver: EngineDriver, beforeSeq: number): Promise<void> {
  await log.commit({ append: { checkpoints: [await driver.checkpoint()] } });
  await log.trim('checkpoints', beforeSeq - 1);
  await log.trim('events', beforeSeq);
}

/** Returns the last day that had closed at the anchor. */
async function saveAnchor(log: RunLog, driver: EngineDriver): Promise<string> {
  const anchor = await driver.checkpoint();
  await log.commit({ append: { anchors: [anchor] } });
  let kept = 0;
  for await (const { seq } of log.key.run === LIVE_RUN ? soundCheckpoints(log, 'anchors') : []) {
    if (++kept === LIVE_ANCHORS) await log.trim('anchors', seq - 1);
  }
  return anchor.closed ?? '';
}
