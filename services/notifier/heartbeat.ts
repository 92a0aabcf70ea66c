import type { Logger } from 'pino';
import { pause } from '../concurrency/bell.ts';
import type { RunLog } from '../log/log.ts';
import { loadProgress } from '../log/progress.ts';
import type { Courier } from './courier.ts';

/**
 * Tells a receiver again and again that the run is watched. The beats stop with this process, and
 * also while the engine, which may be in another, has events waiting and takes none of them.
 */
export async function beat(
  log: RunLog,
  courier: Courier,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  const { name, heartbeatSeconds } = courier.receiver;
  if (heartbeatSeconds === undefined) return;
  for (let before = { folded: 0, logged: 0 }; !signal.aborted;) {
    const { seq: folded } = await loadProgress(log, 'engine');
    const isWorking = folded > before.folded || folded >= before.logged;
    before = { folded, logged: (await log.newest('events'))?.seq ?? 0 };
    const setback = isWorking ? await courier.sendHeartbeat() : { cause: 'the engine is stuck' };
    if (setback && !signal.aborted) logger.warn(`${name} missed a heartbeat: ${setback.cause}`);
    await pause(heartbeatSeconds * 1000, signal);
  }
}
