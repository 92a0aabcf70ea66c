import type { Logger } from 'pino';
import { type Task, TaskGroup } from '../../platform/concurrency/task-group.ts';
import { LogUnavailable } from '../log.ts';
import type { Group } from './client/group.ts';
import { Superseded } from './client/writer.ts';

/** Runs the task for as long as the group gives this process the run, and again whenever it does. */
export async function lead(
  group: Group,
  run: string,
  task: Task,
  logger: Logger,
  signal: AbortSignal,
): Promise<void> {
  group.want(run);
  try {
    while (!signal.aborted) {
      await group.untilHeld(run, signal);
      if (signal.aborted) return;
      logger.info('This process has taken the role up');
      const term = new TaskGroup(signal);
      term.start(task);
      term.start((stop) => group.untilLost(run, stop).then(term.stop));
      await term.ended().catch((error: unknown) => {
        if (!(error instanceof Superseded || error instanceof LogUnavailable)) throw error;
        logger.warn(`${error.message} The role goes on from its last commit`);
      });
      if (!signal.aborted) logger.info('This process has laid the role down');
    }
  } finally {
    group.giveUp(run);
  }
}
