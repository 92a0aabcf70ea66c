import type { Speed } from '../../../streams/messages/rest/replay.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import { replayRun } from '../../../streams/messages/runs.ts';
import { type Config, readConfig } from '../../config/config.ts';
import {
  onlyUniverse,
  type OpenSlice,
  openSlice,
  type SliceFlags,
} from '../../config/open-slice.ts';
import { DatasetSlice } from '../../data/datasets/slice.ts';
import { demoDataset } from '../../data/demo/demo-dataset.ts';
import { quickStart } from '../../data/demo/quick-start.ts';
import { buildUniverse } from '../../data/universe/build-universe.ts';
import { openKafkaLog } from '../../log/open-log.ts';
import { pause } from '../../platform/concurrency/condition-variable.ts';
import { InputError } from '../../platform/errors.ts';
import { createLogger } from '../../platform/logger.ts';
import { warn } from '../../platform/terminal/status.ts';
import { RulesWatcher } from '../../roles/gateway/rules-watcher.ts';
import type { ScriptOptions } from '../../roles/sources/replay/script.ts';
import { deploymentOf } from '../deployment.ts';
import type { Monitor } from '../monitor.ts';
import { type MonitorFlags, runMonitor } from '../run-monitor.ts';
import { readManifest } from './manifest.ts';
import { Replay } from './replay.ts';

export interface ReplayFlags extends SliceFlags, MonitorFlags, ScriptOptions {
  speed: Speed;
  paused?: boolean;
  name?: string;
}

export async function replayDataset(source: string, flags: ReplayFlags): Promise<void> {
  await replaySlice(await openSlice(source, flags), flags);
}

export async function replayDemo(flags: ReplayFlags): Promise<void> {
  const config = readConfig(flags.config);
  const { measures = ['all'], ...given } = onlyUniverse(config, flags);
  const universeConfig = quickStart({ ...given, measures }, !flags.from);
  const { dataset, from } = demoDataset();
  const universe = buildUniverse({ dataset, config: universeConfig, live: false, warn });
  const slice = new DatasetSlice(dataset, universe, { from: flags.from ?? from, to: flags.to });
  await replaySlice({ slice, config, universeConfig }, flags);
}

async function replaySlice(
  { slice, config, universeConfig }: OpenSlice,
  flags: ReplayFlags,
): Promise<void> {
  const { speed, paused, ticksPerDay, seed, name: runName } = flags;
  const watcher = new RulesWatcher(slice.universe, warn, universeConfig.rules);
  const rules = (): Rule[] => watcher.rules;
  // The configuration's data directory is the live monitor's, so only the flag names a replay's.
  const deployment = deploymentOf(config, flags);
  const isNew = flags.dataDir === undefined || !readManifest(flags.dataDir);
  if (runName !== undefined && isNew && deployment.isOnKafka)
    await refuseUsedName(deployment.config, slice.universe.id, runName);
  return runMonitor(deployment, flags, (monitor, directory) => {
    const [{ isOnKafka }, { backfillDays }] = [deployment, universeConfig];
    const options = {
      speed,
      paused,
      ticksPerDay,
      seed,
      rules,
      isOnKafka,
      backfillDays,
      name: runName,
    };
    const replay = new Replay(slice, options, directory);
    const { from, to } = replay.status();
    const { name, simulated } = slice.universe;
    const label = simulated ? ' (all simulated)' : ticksPerDay > 0 ? ' (simulated ticks)' : '';
    return {
      description: `replaying ${name} from ${from} to ${to}${label}`,
      watchers: [watcher],
      replay,
      tasks: [
        (signal) => replay.play(monitor, signal),
        (signal) => narrate(replay, monitor, signal),
      ],
    };
  });
}

/** A new replay on an old one's topics would carry on from that one's state. */
async function refuseUsedName(config: Config, universe: string, name: string): Promise<void> {
  const log = await openKafkaLog(config, createLogger());
  const runs = await log.runs().finally(() => log.close());
  if (!runs.some((key) => key.universe === universe && key.run === replayRun(name))) return;
  throw new InputError(
    `Kafka already holds a replay of ${universe} named ${name}. Give its --data-dir to resume it, or another --name.`,
  );
}

const NARRATION = {
  warming_up: 'Warming the models up',
  playing: 'Playing',
  paused: 'Paused',
  seeking: 'Seeking',
  done: 'The replay is done, and is still being served. Press Ctrl+C to stop',
};

async function narrate(replay: Replay, { logger }: Monitor, signal: AbortSignal): Promise<void> {
  let told;
  while (!signal.aborted) {
    const { state, date } = replay.status();
    if (state !== told) logger.info({ state, date }, NARRATION[state]);
    told = state;
    await pause(200, signal);
  }
}
