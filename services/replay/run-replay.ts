import type { Rule } from '../../streams/alerts/rule.ts';
import { RuleKeeper } from '../alerts/rule-keeper.ts';
import { pause } from '../concurrency/bell.ts';
import { buildUniverse } from '../config/build-universe.ts';
import { readConfig } from '../config/config.ts';
import { demoDataset } from '../demo/demo-dataset.ts';
import { quickStart } from '../demo/quick-start.ts';
import { deploymentOf } from '../monitor/deployment.ts';
import type { Monitor } from '../monitor/monitor.ts';
import { type MonitorFlags, runMonitor } from '../monitor/run-monitor.ts';
import { warn } from '../output/terminal.ts';
import { onlyUniverse, type OpenStudy, openStudy, type StudyFlags } from '../study/open-study.ts';
import { Study } from '../study/study.ts';
import type { Speed } from './controls.ts';
import { Replay } from './replay.ts';
import type { ScriptOptions } from './script.ts';

export interface ReplayFlags extends StudyFlags, MonitorFlags, ScriptOptions {
  speed: Speed;
  paused?: boolean;
}

export async function replayDataset(source: string, flags: ReplayFlags): Promise<void> {
  await replayStudy(await openStudy(source, flags), flags);
}

export async function replayDemo(flags: ReplayFlags): Promise<void> {
  const config = readConfig(flags.config);
  const { measures = ['all'], ...given } = onlyUniverse(config, flags);
  const universeConfig = quickStart({ ...given, measures }, !flags.from);
  const { dataset, from } = demoDataset();
  const universe = buildUniverse({ dataset, config: universeConfig, live: false, warn });
  const study = new Study(dataset, universe, { from: flags.from ?? from, to: flags.to });
  await replayStudy({ study, config, universeConfig }, flags);
}

function replayStudy(
  { study, config, universeConfig }: OpenStudy,
  flags: ReplayFlags,
): Promise<void> {
  const { speed, paused, ticksPerDay, seed } = flags;
  const keeper = new RuleKeeper(study.universe, warn, universeConfig.rules);
  const rules = (): Rule[] => keeper.rules;
  // The configuration's data directory is the live monitor's, so only the flag names a replay's.
  const deployment = deploymentOf(config, flags);
  return runMonitor(deployment, flags, (monitor, directory) => {
    const [{ isOnKafka }, { backfillDays }] = [deployment, universeConfig];
    const options = { speed, paused, ticksPerDay, seed, rules, isOnKafka, backfillDays };
    const replay = new Replay(study, options, directory);
    const { from, to } = replay.status();
    const { name, simulated } = study.universe;
    const label = simulated ? ' (all simulated)' : ticksPerDay > 0 ? ' (simulated ticks)' : '';
    return {
      description: `replaying ${name} from ${from} to ${to}${label}`,
      keepers: [keeper],
      replay,
      tasks: [
        (signal) => replay.play(monitor, signal),
        (signal) => narrate(replay, monitor, signal),
      ],
    };
  });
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
