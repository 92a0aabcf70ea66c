import type { EarlierRun } from '../../../streams/messages/runs.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import type { Log, RunLog } from '../../log/log.ts';
import { TaskGroup } from '../../platform/concurrency/task-group.ts';
import type { HostedRun } from '../../roles/gateway/run-view.ts';
import type { Monitor } from '../monitor.ts';

/** What a process needs to know to work on a replay. */
export interface Announcement {
  universe: Universe;
  run: string;
  earlier: EarlierRun[];
}

export async function openReplayRun(
  runs: Log,
  { universe, run, earlier }: Announcement,
): Promise<Required<HostedRun>> {
  const open = (id: string): Promise<RunLog> => runs.open({ universe: universe.id, run: id });
  return {
    universe,
    replay: true,
    log: await open(run),
    earlier: await Promise.all(
      earlier.map(async (each) => ({ ...each, log: await open(each.run) })),
    ),
  };
}

/** Plays this process's roles for whichever replay was announced last. */
export async function hostAnnouncedReplays(monitor: Monitor, signal: AbortSignal): Promise<void> {
  let current: { run: string; tasks: TaskGroup } | undefined;
  try {
    for await (const announced of monitor.log.server?.announced(signal) ?? []) {
      const replay = announced as Announcement;
      if (replay.run === current?.run) continue;
      current?.tasks.stop();
      await current?.tasks.ended();
      monitor.logger.info({ universe: replay.universe.id, run: replay.run }, 'Joining a replay');
      current = { run: replay.run, tasks: new TaskGroup(signal) };
      current.tasks.start(async (end) => {
        monitor.readiness.started(replay.universe.id);
        try {
          await monitor.host(await openReplayRun(monitor.log, replay), end);
        } catch (error) {
          if (!end.aborted) monitor.reportStopped(replay.universe.id, error);
        }
      });
    }
  } finally {
    current?.tasks.stop();
    await current?.tasks.ended();
  }
}
