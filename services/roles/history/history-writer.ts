import type { Logger } from 'pino';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import { pagesOf, type RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import type { RunSetup } from '../../log/saved.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import { together } from '../../platform/concurrency/task-group.ts';
import type { History, HistoryServer } from './history.ts';
import { type HistoryProgress, lastCloseOf, LostCloses, type Recovery } from './lost-closes.ts';
import { retryWrite } from './retry-write.ts';
import { WriteQueue } from './write-queue.ts';

/** Stored batches stay in the log for this many more, so that a gateway just behind misses none. */
const KEPT_BEHIND = 500;
/** In small steps, so that the log stays level. */
const TRIM_EVERY = 50;
/** A short replay keeps every batch, for whoever reads its topic afterwards. */
const FIRST_TRIM = 1_000;
const CHECK_EVERY_MS = 5_000;
/** In a storm, a write and a commit for each alert would slow the alerts themselves. */
const ANNOTATE_EVERY_MS = 1_000;

export interface HistoryWriting extends Recovery {
  history: History;
  intervalMs: number;
  /** The runs that jumps back have left behind, whose closes this one shows as its own. */
  earlier: readonly RunLog[];
  logger: Logger;
}

/**
 * The history role: copies a run's readings from the log into the history. While the history is
 * away they wait in the log, which lets go of none that has not been stored.
 */
export function writeHistory(
  log: RunLog,
  writing: HistoryWriting,
  signal: AbortSignal,
): Promise<void> {
  const { server } = writing.history;
  const logger = writing.logger.child(log.key);
  writing.rebuilding('The history: looking for its last close');
  return together(
    signal,
    (stop) => copyReadings(log, { ...writing, logger }, stop),
    async (stop) => server && copyAlerts(log, server, logger, stop),
    async (stop) => server && copyUniverse(log, server, logger, stop),
  ).finally(() => writing.rebuilding());
}

async function copyReadings(
  log: RunLog,
  writing: HistoryWriting,
  signal: AbortSignal,
): Promise<void> {
  const { history, intervalMs, earlier, logger } = writing;
  let progress: HistoryProgress = await loadProgress(log, 'history');
  let trimmedAt = progress.seq;
  const queue = new WriteQueue(intervalMs);
  const gather = async (stop: AbortSignal): Promise<void> => {
    for await (const batches of log.follow('readings', progress.seq, stop)) {
      await queue.add(batches, stop);
    }
  };
  const store = async (stop: AbortSignal): Promise<void> => {
    const lostOf = (run: RunLog): LostCloses => new LostCloses(run, history, writing, logger, stop);
    let checkedAt = 0;
    const check = async (): Promise<void> => {
      progress = { ...progress, lastClose: await lostOf(log).recover(progress) };
      checkedAt = performance.now();
      writing.rebuilding();
    };
    for (const run of earlier) await lostOf(run).recover(await loadProgress(run, 'history'));
    await check();
    for await (const batches of queue.due(stop, CHECK_EVERY_MS)) {
      const lastClose = lastCloseOf(batches);
      // A server can lose its data while the monitor runs, and a new close would hide that.
      if (history.server && (lastClose || performance.now() - checkedAt >= CHECK_EVERY_MS))
        await check();
      if (batches.length === 0) continue;
      if (!(await retryWrite('Readings', () => history.write(batches), logger, stop))) return;
      progress = {
        seq: batches[batches.length - 1].seq,
        closed: batches.findLast(({ phase }) => phase === 'close')?.date ?? progress.closed,
        lastClose: lastClose ?? progress.lastClose,
      };
      await log.commit({ save: { history: progress } });
      if (progress.seq - trimmedAt < TRIM_EVERY || progress.seq < FIRST_TRIM) continue;
      await log.trim('readings', progress.seq - KEPT_BEHIND);
      trimmedAt = progress.seq;
    }
  };
  await together(signal, gather, store);
}

async function copyAlerts(
  log: RunLog,
  server: HistoryServer,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  let annotated = ((await log.load('annotated')) as number | undefined) ?? 0;
  for await (const news of log.follow('alerts', annotated, signal)) {
    if (news[news.length - 1].seq <= annotated) continue;
    for await (const alerts of pagesOf(log, 'alerts', annotated)) {
      if (!(await retryWrite('Alerts', () => server.writeAlerts(alerts), logger, signal))) return;
      annotated = alerts[alerts.length - 1].seq;
      await log.commit({ save: { annotated } });
    }
    if (log.key.run === LIVE_RUN) await pause(ANNOTATE_EVERY_MS, signal);
  }
}

async function copyUniverse(
  log: RunLog,
  server: HistoryServer,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  for await (const setup of log.watch('setup', signal)) {
    const { universe } = setup as RunSetup;
    await retryWrite('Titles', () => server.writeUniverse(log.key, universe), logger, signal);
  }
}
