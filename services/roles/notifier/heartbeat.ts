import type { Logger } from 'pino';
import type { RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import type { ReceiverClient } from './receiver-client.ts';

/**
 * Tells a receiver again and again that the run is watched. The beats stop with this process, and
 * also while the engine, which may be in another, has events waiting and takes none of them.
 */
export async function beat(
  log: RunLog,
  client: ReceiverClient,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  const { name, heartbeatSeconds } = client.receiver;
  if (heartbeatSeconds === undefined) return;
  for (let before = { folded: 0, logged: 0 }; !signal.aborted;) {
    const { seq: folded } = await loadProgress(log, 'engine');
    const isWorking = folded > before.folded || folded >= before.logged;
    before = { folded, logged: (await log.newest('events'))?.seq ?? 0 };
    const failure = isWorking ? await client.sendHeartbeat() : { cause: 'the engine is stuck' };
    if (failure && !signal.aborted) logger.warn(`${name} missed a heartbeat: ${failure.cause}`);
    await pause(heartbeatSeconds * 1000, signal);
  }
}
