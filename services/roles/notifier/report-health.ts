import { isDeepStrictEqual } from 'node:util';
import type { ReceiverStatus } from '../../../streams/messages/rest/receivers.ts';
import { envelopes, LogUnavailable, type RunLog } from '../../log/log.ts';
import { RECEIVERS } from '../../log/saved.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import type { ReceiverHealth } from './receiver-health.ts';

const LOOK_EVERY_MS = 250;

/**
 * Keeps the receivers' health in the log, where other processes find it, and tells a live run's
 * rules which are failing. It tells them at each start too, as a crash may have come in between.
 */
export async function reportHealth(
  { log, replay }: { log: RunLog; replay: boolean },
  healths: readonly ReceiverHealth[],
  saved: readonly ReceiverStatus[],
  signal: AbortSignal,
): Promise<void> {
  if (healths.length === 0 && saved.length === 0) return;
  let reported: string[] | undefined;
  while (!signal.aborted) {
    const current = healths.map((health) => health.current());
    const failing = current.filter(({ state }) => state === 'failing').map(({ name }) => name);
    if (!replay && !isDeepStrictEqual(failing, reported) && (await report(log, failing))) {
      reported = failing;
    }
    // Saved last: with no receiver left, only the old value says that a report is owed.
    if (!isDeepStrictEqual(current, saved) && (replay || reported)) {
      await log.commit({ save: { [RECEIVERS]: current } });
      saved = current;
    }
    await pause(LOOK_EVERY_MS, signal);
  }
}

/** False if the log is away. Unlike a commit, a live run's message does not wait for it. */
async function report(log: RunLog, failing: string[]): Promise<boolean> {
  try {
    await log.send(envelopes('commands', [{ type: 'receivers', failing, now: Date.now() }]));
    return true;
  } catch (error) {
    if (error instanceof LogUnavailable) return false;
    throw error;
  }
}
