import { addDays, type IsoDate, weekday } from '../../../streams/dates.ts';
import type { Crisis } from '../../../streams/messages/universe.ts';
import type { Dataset } from '../datasets/dataset.ts';
import { datasetOf } from '../datasets/dataset-of.ts';
import { emptyColumns, type Panel, RATE } from '../datasets/panel.ts';
import type { UniverseConfig } from '../universe/universe-schema.ts';
import { simulateEconomy } from './economy.ts';
import { rounded, simulateBalanceSheets, simulateQuotes } from './firm-history.ts';
import { DEMO_FIRM_COUNT, profileOf } from './firms.ts';
import { CRISIS, DEFAULT_DAY, EARLIER_CRISIS } from './scenario.ts';
import { demoAdjustedVar, demoSolvency } from './settings.ts';

export const DEMO_ID = 'demo';

export function asksForDemo({ dataset, firms, market }: UniverseConfig): boolean {
  return dataset === undefined && !firms && market === undefined;
}

const DEMO_MARKET = 'WORLD';
/** An index of type 2 equity, in Solvency II's terms. */
const DEMO_TYPE_2_INDEX = 'EMERGING';

export interface DemoOptions {
  seed?: number;
  /** The warm-up ends on this day, or on the last weekday before it. */
  lastWarmUpDate?: IsoDate;
  firms?: number;
  warmUpDays?: number;
  playedDays?: number;
}

/**
 * A fictional system that goes from calm through a crisis and one default to recovery.
 * `from` is the first day to play.
 */
export function demoDataset(options: DemoOptions = {}): { dataset: Dataset; from: IsoDate } {
  const { panel, from } = demoPanel(options);
  return { dataset: datasetOf(panel), from };
}

export function demoPanel(options: DemoOptions): { panel: Panel; from: IsoDate } {
  const { seed = 1, lastWarmUpDate = '2024-12-31', warmUpDays = 1_350, playedDays = 240 } = options;
  const [from] = weekdaysFrom(addDays(lastWarmUpDate, 1), 1, 1);
  const dates = [
    ...weekdaysFrom(lastWarmUpDate, warmUpDays, -1).reverse(),
    ...weekdaysFrom(from, playedDays, 1),
  ];
  const economy = simulateEconomy(
    seed,
    Int32Array.from(dates.keys(), (at) => at - warmUpDays),
  );
  const profiles = Array.from({ length: options.firms ?? DEMO_FIRM_COUNT }, (_, at) =>
    profileOf(seed, at),
  );

  const columns = emptyColumns();
  const index = (logs: Float64Array, start: number): Float64Array =>
    logs.map((log) => rounded(start * Math.exp(log), 100));
  columns.price.set(DEMO_MARKET, index(economy.market, 2_000));
  columns.price.set(DEMO_TYPE_2_INDEX, index(economy.emergingMarkets, 1_000));
  columns.rate.set(RATE, economy.rate);
  columns.state = economy.stateVariables;
  for (const firm of profiles) {
    for (const [field, values] of Object.entries(simulateQuotes(seed, firm, economy))) {
      columns[field as keyof typeof columns].set(firm.id, values);
    }
  }
  const crises = [EARLIER_CRISIS, CRISIS].flatMap(({ name, firstDay, lastDay }): Crisis[] => {
    const days = dates.filter(
      (_, at) => economy.days[at] >= firstDay && economy.days[at] <= lastDay,
    );
    return days.length > 0 ? [{ name, from: days[0], to: days[days.length - 1] }] : [];
  });
  const failed = DEFAULT_DAY < playedDays ? profiles.filter(({ fails }) => fails) : [];
  const [type1, type2] = [DEMO_MARKET, DEMO_TYPE_2_INDEX].map((instrument) => ({
    instrument,
    price: columns.price.get(instrument)?.[Math.max(warmUpDays - 1, 0)] ?? NaN,
  }));
  const panel: Panel = {
    universe: {
      id: DEMO_ID,
      name: 'Fictional banks and insurers',
      firms: profiles.map(({ id, name, sector, region }) => ({ id, name, sector, region })),
      market: DEMO_MARKET,
      otherInstruments: [DEMO_TYPE_2_INDEX],
      calendar: { timeZone: 'UTC', open: '09:00', close: '17:00', weekdays: [1, 2, 3, 4, 5] },
      moneyUnit: 'USD million',
      crises,
      simulated: true,
    },
    // With the usual year, the crash would still be in the window when the demo ends.
    settings: {
      equity: { windowDays: 120 },
      solvency: demoSolvency(type1, type2),
      tails: { jointLoss: 0.04 },
      adjustedVar: demoAdjustedVar(profiles),
    },
    dates,
    columns,
    balanceSheets: profiles.flatMap((firm) => simulateBalanceSheets(seed, firm, economy, dates)),
    exits: new Map(failed.map(({ id }) => [id, dates[warmUpDays + DEFAULT_DAY]])),
  };
  return { panel, from };
}

function weekdaysFrom(start: IsoDate, count: number, step: 1 | -1): IsoDate[] {
  const dates: IsoDate[] = [];
  for (let date = start; dates.length < count; date = addDays(date, step)) {
    if (weekday(date) <= 5) dates.push(date);
  }
  return dates;
}
