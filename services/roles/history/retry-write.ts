import type { Logger } from 'pino';
import { ConditionVariable, pause } from '../../platform/concurrency/condition-variable.ts';
import { within } from '../../platform/concurrency/within.ts';
import { HistoryUnavailable } from './history.ts';

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2_000;
/** How long a shutdown waits for a write that is under way. */
const GRACE_MS = 2_000;

/** Repeats a write until the history takes it. False if the signal aborted first. */
export async function retryWrite(
  what: string,
  write: () => Promise<void>,
  logger: Logger,
  signal: AbortSignal,
): Promise<boolean> {
  let cause: string | undefined;
  for (let waitMs = FIRST_RETRY_MS; ; waitMs = Math.min(2 * waitMs, LONGEST_RETRY_MS)) {
    try {
      if (!(await finishes(write(), signal))) return false;
      if (cause) logger.info(`${what} are reaching the history again`);
      return true;
    } catch (error) {
      if (!(error instanceof HistoryUnavailable)) throw error;
      if (error.message !== cause) logger.warn(`${what} wait in the log. ${error.message}`);
      cause = error.message;
    }
    await pause(waitMs, signal);
    if (signal.aborted) return false;
  }
}

async function finishes(write: Promise<void>, signal: AbortSignal): Promise<boolean> {
  const settled = new ConditionVariable();
  const written = write.then(() => true).finally(() => settled.notify());
  await Promise.race([written, settled.next(signal)]);
  return within(GRACE_MS, written, false);
}
