import { isDeepStrictEqual } from 'node:util';
import type { RunLog } from '../../log/log.ts';
import { RECEIVERS } from '../../log/saved.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import type { ReceiverHealth, SavedHealth } from './receiver-health.ts';

const LOOK_EVERY_MS = 250;

/** Keeps the receivers' health in the log, where other processes find it. */
export async function reportHealth(
  log: RunLog,
  healths: readonly ReceiverHealth[],
  saved: readonly SavedHealth[],
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const current = healths.map((health) => health.current());
    if (!isDeepStrictEqual(current, saved)) await log.commit({ save: { [RECEIVERS]: current } });
    saved = current;
    if (healths.length === 0) return;
    await pause(LOOK_EVERY_MS, signal);
  }
}
