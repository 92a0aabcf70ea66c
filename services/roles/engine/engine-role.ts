import type { Logger } from 'pino';
import type { LogEvent } from '../../../streams/messages/events.ts';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import type { Checkpoint, RunLog } from '../../log/log.ts';
import { isBrief, loadProgress, workOf } from '../../log/progress.ts';
import { ALERT_BOOK } from '../../log/saved.ts';
import { INTRADAY_MEMORY, newestFirst } from './checkpoints.ts';
import { type EngineDriver, partsOf } from './engine-driver.ts';
import type { FoldObserver } from './engine-metrics.ts';

/** A checkpoint follows the work of this many events, which bounds what a restart has to fold again. */
const EVENTS_PER_CHECKPOINT = 500;
/** Brief frames that raise no alert leave nothing to commit, but the sequencer waits to hear of this much work. */
const MOST_UNSAVED_WORK = 0.5;
/** Enough months for any correction. A replay keeps every anchor, to jump back to. */
const LIVE_ANCHORS = 5;

const PROGRESS_EVERY_MS = 2_000;

export interface EngineReports {
  logger: Logger;
  folded?: FoldObserver;
  /** Told of a rebuild's progress, and with nothing once the engine has a state. */
  rebuilding?: (progress?: string) => void;
}

/** The engine role: folds a run's events into its readings and alerts, each published once. */
export async function runEngine(
  log: RunLog,
  driver: EngineDriver,
  reports: EngineReports,
  signal: AbortSignal,
): Promise<void> {
  const published = await loadProgress(log, 'engine');
  await restore(log, driver, reports);
  let checkpointSeq = driver.progress.seq;
  let [sinceCheckpoint, unsaved] = [0, 0];
  let anchored = (await log.newest('anchors'))?.closed ?? '';
  let last: LogEvent | undefined;

  const isAnchorDue = (event: LogEvent, before: LogEvent | undefined): boolean =>
    before?.type === 'close' &&
    before.date.slice(0, 7) > anchored.slice(0, 7) &&
    !(event.type === 'close' && event.warmUp);
  const startsPart = (event: LogEvent, before: LogEvent): boolean =>
    before.seq === published.seq ||
    isAnchorDue(event, before) ||
    // An alert does not wait for the readings that follow it.
    (isBrief(before) && !isBrief(event));

  for await (const events of log.follow('events', driver.progress.seq, signal)) {
    for (const part of partsOf(events, startsPart)) {
      if (isAnchorDue(part[0], last)) anchored = await saveAnchor(log, driver);
      const startedAt = performance.now();
      const { book, counts, ...results } = await driver.fold(part);
      const foldMs = performance.now() - startedAt;
      last = part.at(-1);
      // A new firm's past outdates every anchor, so the next close gets one.
      if (part.some((event) => event.type === 'correction' && event.history)) anchored = '';
      // After a restart, the events up to `published` only rebuild the state.
      if (driver.progress.seq <= published.seq) continue;

      const save = {
        ...(book && { [ALERT_BOOK]: book }),
        engine: { ...driver.progress, ...counts },
      };
      unsaved += workOf(part);
      if (
        unsaved >= MOST_UNSAVED_WORK ||
        book ||
        results.alerts.length + results.readings.length > 0
      ) {
        await log.commit({ append: results, save });
        unsaved = 0;
      }
      reports.folded?.(part, results, foldMs);
    }
    // Now, or the next day's first tick would wait for it.
    if (last?.type === 'close' && !last.warmUp && isAnchorDue(last, last))
      anchored = await saveAnchor(log, driver);
    sinceCheckpoint += workOf(events);
    const { seq } = driver.progress;
    // The first is due at once, so that a mere restart never needs a rebuild.
    const isDue = checkpointSeq === 0 || sinceCheckpoint >= EVENTS_PER_CHECKPOINT;
    if (!isDue || seq < published.seq || unsaved > 0) continue;
    await saveCheckpoint(log, driver, checkpointSeq);
    [checkpointSeq, sinceCheckpoint] = [seq, 0];
  }
}

/** What a rebuild comes to is saved before anything is published from it. */
async function restore(
  log: RunLog,
  driver: EngineDriver,
  { logger, rebuilding }: EngineReports,
): Promise<void> {
  let loggedAt = performance.now();
  const anchors = await driver.restore(logger, (progress) => {
    rebuilding?.(progress);
    if (performance.now() - loggedAt < PROGRESS_EVERY_MS) return;
    loggedAt = performance.now();
    logger.info(log.key, `Rebuilding the state: ${progress}`);
  });
  if (anchors) {
    const { seq } = driver.progress;
    if (anchors.length > 0) await log.trim('anchors', seq);
    await commitCheckpoint(log, driver, anchors);
    await log.trim('checkpoints', seq - 1);
    logger.info(log.key, 'The state is rebuilt');
  }
  rebuilding?.();
}

/** The intraday memory is saved apart, as it must outlive any checkpoint. */
async function commitCheckpoint(
  log: RunLog,
  driver: EngineDriver,
  anchors: Checkpoint[] = [],
): Promise<void> {
  const { intraday, ...checkpoint } = await driver.checkpoint();
  await log.commit({
    append: { checkpoints: [checkpoint], anchors },
    save: { [INTRADAY_MEMORY]: intraday },
  });
}

/**
 * The checkpoint before stays, with the events after it, in case this one is ever damaged. Older
 * ones go first, so that this one takes their room: a file never gives back its largest size.
 */
async function saveCheckpoint(log: RunLog, driver: EngineDriver, beforeSeq: number): Promise<void> {
  if (beforeSeq > 0) {
    await log.trim('checkpoints', beforeSeq - 1);
    await log.trim('events', beforeSeq);
  }
  await commitCheckpoint(log, driver);
}

/** Returns the last day that had closed at the anchor. */
async function saveAnchor(log: RunLog, driver: EngineDriver): Promise<string> {
  let kept = 1;
  for await (const { seq } of log.key.run === LIVE_RUN ? newestFirst(log, 'anchors') : []) {
    if (++kept === LIVE_ANCHORS) await log.trim('anchors', seq - 1);
  }
  const anchor = await driver.checkpoint();
  await log.commit({ append: { anchors: [anchor] } });
  return anchor.closed ?? '';
}
