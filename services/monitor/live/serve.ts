import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import { readConfig } from '../../config/config.ts';
import type { Task } from '../../platform/concurrency/task-group.ts';
import { InputError } from '../../platform/errors.ts';
import { DEFAULT_DATA_DIRECTORY } from '../../platform/storage/data-directory.ts';
import { warn } from '../../platform/terminal/status.ts';
import { openSources } from '../../roles/sources/open-source.ts';
import { type Deployment, deploymentOf } from '../deployment.ts';
import { type LiveRun, prepareLiveRun } from './live-run.ts';
import type { Monitor } from '../monitor.ts';
import { hostAnnouncedReplays } from '../replay/announced-replays.ts';
import { needsOthers } from '../../config/role-names.ts';
import { type MonitorFlags, type MonitorPlan, runMonitor } from '../run-monitor.ts';

export interface ServeFlags extends MonitorFlags {
  dataset?: string;
  config?: string;
  rules?: string;
  replays?: boolean;
}

export async function serve(flags: ServeFlags): Promise<void> {
  const given = readConfig(flags.config);
  // Only live runs notify receivers that were not asked for by name.
  const { notify = flags.replays ? [] : given.receivers?.map(({ name }) => name) } = flags;
  const deployment = deploymentOf(given, { ...flags, notify });
  const plan = await (flags.replays ? planReplays(deployment) : planLiveRuns(deployment, flags));
  const { config, keepsFiles } = deployment;
  const dataDir = flags.dataDir ?? config.dataDir ?? DEFAULT_DATA_DIRECTORY;
  await runMonitor(deployment, { ...flags, dataDir: keepsFiles ? dataDir : undefined }, plan);
}

type Plan = (monitor: Monitor) => MonitorPlan;

function planReplays({ isOnKafka, roles }: Deployment): Plan {
  if (!isOnKafka) throw new InputError('--replays finds them in Kafka. Pass --kafka too.');
  return (monitor) => ({
    description: `the ${roles.filter((role) => role !== 'sources').join(', ')} of replays that other processes feed`,
    watchers: [],
    tasks: [(signal) => hostAnnouncedReplays(monitor, signal)],
  });
}

async function planLiveRuns(
  { config, roles, isOnKafka }: Deployment,
  flags: ServeFlags,
): Promise<Plan> {
  if (flags.dataset !== undefined && config.universes.length > 1) {
    throw new InputError('The configuration has several universes. Give each its dataset there.');
  }
  const runs: LiveRun[] = [];
  for (const universe of config.universes) {
    const { rules = universe.rules, dataset = universe.dataset } = flags;
    const open = roles.includes('sources') ? openSources(universe.sources, config.locate) : [];
    runs.push(await prepareLiveRun({ ...universe, rules, dataset }, warn, open));
  }
  const names = runs
    .map(({ universe }) => universe.id + (universe.simulated ? ' (simulated)' : ''))
    .join(', ');
  const sources = [...new Set(runs.flatMap((run) => run.sources.open.map(({ name }) => name)))];
  const description = needsOthers(roles)
    ? `the ${roles.join(', ')} of ${names}`
    : sources.length > 0
      ? `watching ${names}, with data from ${sources.join(', ')}`
      : `waiting for ticks of ${names}, ${isOnKafka ? 'in Kafka and ' : ''}at POST /api/v1/ticks`;
  return (monitor) => {
    monitor.served.expect(runs.map(({ universe }) => universe.id));
    return {
      description,
      watchers: runs.map(({ watcher }) => watcher),
      tasks: hostEach(monitor, runs),
    };
  };
}

/** A universe that fails stops alone, unless it is the last one left. */
function hostEach(monitor: Monitor, runs: readonly LiveRun[]): Task[] {
  let running = runs.length;
  return runs.map((run) => async (signal) => {
    monitor.expect(run.universe.id);
    const log = await monitor.log.open({ universe: run.universe.id, run: LIVE_RUN });
    try {
      await monitor.host({ ...run, log, replay: false }, signal);
    } catch (error) {
      if (signal.aborted || --running === 0) throw error;
      monitor.reportStopped(run.universe.id, error);
    }
  });
}
