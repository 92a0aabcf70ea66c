import type { Logger } from 'pino';
import { FIRM_CHANGES, FirmChanges, isFromDataset } from '../../log/firm-changes.ts';
import type { RunLog } from '../../log/log.ts';
import type { Task } from '../../platform/concurrency/task-group.ts';

/** A task that warns of each firm that comes or goes from now on, but for a first warm-up's. */
export async function firmWarnings(log: RunLog, logger: Logger): Promise<Task> {
  const { seq: startSeq = 0 } = (await log.newest('journal')) ?? {};
  const changes = new FirmChanges();
  return async (signal) => {
    for await (const events of log.follow('journal', 0, signal)) {
      for (const event of events) {
        const isNews = event.seq > startSeq && !(startSeq === 0 && isFromDataset(event));
        for (const { kind, firms } of changes.in(event)) {
          if (isNews) logger.warn(log.key, `Firms ${FIRM_CHANGES[kind]}: ${firms.join(', ')}`);
        }
      }
    }
  };
}
