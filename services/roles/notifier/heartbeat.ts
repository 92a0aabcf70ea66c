import type { Logger } from 'pino';
import type { RunLog } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import type { ReceiverClient } from './receiver-client.ts';
import type { ReceiverHealth } from './receiver-health.ts';

/**
 * Tells a receiver again and again that the run is watched. The beats stop with this process, and
 * also while the engine, which may be in another, has events waiting and takes none of them.
 */
export async function beat(
  log: RunLog,
  client: ReceiverClient,
  health: ReceiverHealth,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  const { name, heartbeatSeconds } = client.receiver;
  if (heartbeatSeconds === undefined) return;
  for (let before = { folded: 0, logged: 0 }; !signal.aborted;) {
    const { seq: folded } = await loadProgress(log, 'engine');
    const isWorking = folded > before.folded || folded >= before.logged;
    before = { folded, logged: (await log.newest('events'))?.seq ?? 0 };
    const answer = isWorking ? await client.sendHeartbeat() : undefined;
    if (signal.aborted) return;
    if (answer) health.record('heartbeats', answer);
    if (!answer?.isTaken)
      logger.warn(`${name} missed a heartbeat: ${answer?.text ?? 'the engine is stuck'}`);
    await pause(heartbeatSeconds * 1000, signal);
  }
}
