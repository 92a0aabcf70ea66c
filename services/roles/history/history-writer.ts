import type { Logger } from 'pino';
import type { RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import type { RunSetup } from '../../log/saved.ts';
import { together } from '../../platform/concurrency/task-group.ts';
import type { History, HistoryServer } from './history.ts';
import { retryWrite } from './retry-write.ts';
import { WriteQueue } from './write-queue.ts';

/** Stored batches stay in the log for this many more, so that a gateway just behind misses none. */
const KEPT_BEHIND = 500;

/**
 * The history role: copies a run's readings from the log into the history. While the history is
 * away they wait in the log, which lets go of none that has not been stored.
 */
export function writeHistory(
  log: RunLog,
  history: History,
  intervalMs: number,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  const { server } = history;
  const runLogger = logger.child(log.key);
  return together(
    signal,
    (stop) => copyReadings(log, history, intervalMs, runLogger, stop),
    async (stop) => server && copyAlerts(log, server, runLogger, stop),
    async (stop) => server && copyUniverse(log, server, runLogger, stop),
  );
}

async function copyReadings(
  log: RunLog,
  history: History,
  intervalMs: number,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  let progress = await loadProgress(log, 'history');
  let trimmedAt = progress.seq;
  const queue = new WriteQueue(intervalMs);
  const gather = async (stop: AbortSignal): Promise<void> => {
    for await (const batches of log.follow('readings', progress.seq, stop)) {
      await queue.add(batches, stop);
    }
  };
  const store = async (stop: AbortSignal): Promise<void> => {
    for await (const batches of queue.due(stop)) {
      if (!(await retryWrite('Readings', () => history.write(batches), logger, stop))) return;
      progress = {
        seq: batches[batches.length - 1].seq,
        closed: batches.findLast(({ phase }) => phase === 'close')?.date ?? progress.closed,
      };
      await log.commit({ save: { history: progress } });
      if (progress.seq - trimmedAt < KEPT_BEHIND) continue;
      await log.trim('readings', trimmedAt);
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
  const copied = ((await log.load('annotated')) as number | undefined) ?? 0;
  for await (const alerts of log.follow('alerts', copied, signal)) {
    if (!(await retryWrite('Alerts', () => server.writeAlerts(alerts), logger, signal))) return;
    await log.commit({ save: { annotated: alerts[alerts.length - 1].seq } });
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
