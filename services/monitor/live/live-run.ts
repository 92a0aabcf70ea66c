import { addDays, utcDate } from '../../../streams/dates.ts';
import type { Command } from '../../../streams/messages/commands.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import type { Dataset } from '../../data/datasets/dataset.ts';
import { openDataset } from '../../data/datasets/open.ts';
import { DatasetSlice } from '../../data/datasets/slice.ts';
import { asksForDemo, demoDataset } from '../../data/demo/demo-dataset.ts';
import { quickStart } from '../../data/demo/quick-start.ts';
import { buildUniverse } from '../../data/universe/build-universe.ts';
import { indicesNamedIn } from '../../data/universe/named-instruments.ts';
import type { UniverseConfig } from '../../data/universe/universe-schema.ts';
import { RulesWatcher } from '../../roles/gateway/rules-watcher.ts';
import type { Opening } from '../../roles/sequencer/sequencer-role.ts';
import { catchUp } from '../../roles/sources/catch-up.ts';
import type { OpenSource } from '../../roles/sources/open-source.ts';
import { type RunSources, runSources } from '../../roles/sources/role.ts';
import { warmUpBatches } from '../../roles/sources/warm-up.ts';

const DEFAULT_BACKFILL_DAYS = 260;

export interface LiveRun {
  universe: Universe;
  watcher: RulesWatcher;
  opening: Opening;
  sources: RunSources;
}

/** A configured universe, with the commands that start it: settings, rules and the warm-up. */
export async function prepareLiveRun(
  given: UniverseConfig,
  warn: (message: string) => void,
  open: OpenSource[] = [],
): Promise<LiveRun> {
  const isDemo = asksForDemo(given);
  const config = isDemo ? quickStart(given, true) : given;
  const dataset = isDemo
    ? demoUpToYesterday()
    : config.dataset === undefined
      ? undefined
      : await openDataset(config.dataset, {
          market: config.market,
          indices: indicesNamedIn(config.settings),
          warn,
        });
  const universe = buildUniverse({ dataset, config, live: true, warn });
  const watcher = new RulesWatcher(universe, warn, config.rules, { live: true });
  const setUp: Command[] = [
    { type: 'universe', universe, replay: false },
    { type: 'rules', rules: watcher.rules },
  ];
  return {
    universe,
    watcher,
    sources: runSources(open, universe, config.dataset),
    async *opening({ closed, isWarmingUp, journal, scheduled }) {
      yield setUp;
      // The demo's made-up past must not be added to once real days have followed it.
      if (!dataset || (isDemo && closed !== undefined)) return;
      const slice = new DatasetSlice(dataset, universe);
      if (!isWarmingUp) {
        yield* catchUp(slice, await journal(), scheduled, warn);
        return;
      }
      const { dates } = dataset;
      const next = dates.findLastIndex((date) => date <= (closed ?? '')) + 1;
      const backfillFrom = dates.length - (config.backfillDays ?? DEFAULT_BACKFILL_DAYS);
      yield* warmUpBatches(slice, next, dates.length, backfillFrom);
    },
  };
}

/** The demo's calm days, open around the clock so that a newcomer's first tick is never refused. */
function demoUpToYesterday(): Dataset {
  const { dataset, from } = demoDataset({
    lastWarmUpDate: addDays(utcDate(Date.now()), -1),
  });
  const calendar = {
    timeZone: 'UTC',
    open: '00:00',
    close: '24:00',
    weekdays: [1, 2, 3, 4, 5, 6, 7],
  };
  return {
    ...dataset,
    universe: { ...dataset.universe, calendar },
    dates: dataset.dates.filter((date) => date < from),
    day: (position) => dataset.day(position),
  };
}
