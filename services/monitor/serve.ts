import { warn } from '../cli/terminal.ts';
import { readConfig } from '../config/config.ts';
import { LIVE_RUN } from '../log/log.ts';
import { type LiveRun, prepareLiveRun } from './live-run.ts';
import { type MonitorFlags, runMonitor } from './run-monitor.ts';

const DEFAULT_DATA_DIRECTORY = '.tailwatch';

export interface ServeFlags extends MonitorFlags {
  config?: string;
}

export async function serve(flags: ServeFlags): Promise<void> {
  const config = readConfig(flags.config);
  const runs: LiveRun[] = [];
  for (const universe of config.universes) runs.push(await prepareLiveRun(universe, warn));
  const names = runs.map(
    ({ universe }) => universe.id + (universe.simulated ? ' (simulated)' : ''),
  );
  const dataDir = flags.dataDir ?? config.dataDir ?? DEFAULT_DATA_DIRECTORY;
  await runMonitor(config, { ...flags, dataDir }, (monitor) => {
    monitor.desk.expect(runs.map(({ universe }) => universe.id));
    return {
      description: `waiting for ticks of ${names.join(', ')}, at POST /api/v1/ticks`,
      keepers: runs.map(({ keeper }) => keeper),
      tasks: runs.map((run) => async (signal) => {
        const log = await monitor.log.open({ universe: run.universe.id, run: LIVE_RUN });
        await monitor.host({ ...run, log, replay: false }, signal);
      }),
    };
  });
}
