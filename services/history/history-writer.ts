import type { RunLog } from '../log/log.ts';
import { loadProgress } from '../log/progress.ts';
import type { History } from './history.ts';
import { thin } from './thin.ts';

/** Stored batches stay in the log for this many more, so that a gateway just behind misses none. */
const KEPT_BEHIND = 500;

/** The history role: copies a run's readings from the log into the history. */
export async function writeHistory(
  log: RunLog,
  history: History,
  intervalMs: number,
  signal: AbortSignal,
): Promise<void> {
  let progress = await loadProgress(log, 'history');
  let trimmedAt = progress.seq;
  for await (const batches of log.follow('readings', progress.seq, signal)) {
    await history.write(thin(batches, intervalMs));
    progress = {
      seq: batches[batches.length - 1].seq,
      closed: batches.findLast(({ phase }) => phase === 'close')?.date ?? progress.closed,
    };
    await log.commit({ save: { history: progress } });
    if (progress.seq - trimmedAt < KEPT_BEHIND) continue;
    await log.trim('readings', trimmedAt);
    trimmedAt = progress.seq;
  }
}
