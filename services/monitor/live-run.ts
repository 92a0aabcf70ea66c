import { addDays, utcDate } from '../../streams/dates.ts';
import type { Command } from '../../streams/messages/inputs.ts';
import type { Universe } from '../../streams/universe.ts';
import { RuleKeeper } from '../alerts/rule-keeper.ts';
import { buildUniverse } from '../config/build-universe.ts';
import { indicesNamedIn } from '../config/named-instruments.ts';
import type { UniverseConfig } from '../config/universe-schema.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { openDataset } from '../datasets/open.ts';
import { demoDataset } from '../demo/demo-dataset.ts';
import { quickStart } from '../demo/quick-start.ts';
import { warmUpBatches } from '../replay/warm-up.ts';
import type { Opening } from '../sequencer/sequencer-role.ts';
import { Study } from '../study/study.ts';

const DEFAULT_BACKFILL_DAYS = 260;

export interface LiveRun {
  universe: Universe;
  keeper: RuleKeeper;
  opening: Opening;
}

/** A configured universe, with the commands that start it: settings, rules and the warm-up. */
export async function prepareLiveRun(
  given: UniverseConfig,
  warn: (message: string) => void,
): Promise<LiveRun> {
  const isDemo = given.dataset === undefined && !given.firms && given.market === undefined;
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
  const keeper = new RuleKeeper(universe, warn, config.rules);
  const setUp: Command[] = [
    { type: 'universe', universe, replay: false },
    { type: 'rules', rules: keeper.rules },
  ];
  return {
    universe,
    keeper,
    *opening(closed) {
      yield setUp;
      // The demo's made-up past must not be added to once real days have followed it.
      if (!dataset || (isDemo && closed !== undefined)) return;
      const { dates } = dataset;
      const next = dates.findLastIndex((date) => date <= (closed ?? '')) + 1;
      const backfillFrom = dates.length - (config.backfillDays ?? DEFAULT_BACKFILL_DAYS);
      yield* warmUpBatches(new Study(dataset, universe), next, dates.length, backfillFrom);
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
