import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';
import { type DataTable, dataTable, type Written } from '../document/data-table.ts';
import { level } from '../document/numbers.ts';
import { type Facts, yearBefore } from './facts.ts';
import { dateText, writerOf } from './words.ts';

type KeyFigure = [measure: MeasureName, name: string, meaning: string];

function keyFigures({ universe, record, date }: Facts): KeyFigure[] {
  const { equity, credit } = universe.settings;
  const failure = `failures that cost over ${level(credit.eventShare)} of all the firms' debts`;
  const all: KeyFigure[] = [
    [
      'stress_index',
      'Stress index',
      'How hard share prices are swinging and falling, ranked against their own past. It tells of stress as it happens, and does not foretell it.',
    ],
    [
      'mes',
      'Loss on a bad day (MES)',
      "What the firms' shares lost, on average, on the market's worst days of the last year.",
    ],
    [
      'srisk',
      'Capital lacking in a crash (SRISK)',
      `What the firms would have to raise to keep capital of ${level(equity.capitalRatio)} of their assets, if the stock market fell by ${level(equity.marketFall)}.`,
    ],
    [
      'psd',
      'Chance of a systemic failure (PSD)',
      `The chance, within a year, of ${failure}. It comes from the price of insuring those debts (CDS), so it includes what investors charge for fear.`,
    ],
    [
      'dip',
      'Price of insuring against it (DIP)',
      `What a year's insurance against ${failure} would cost.`,
    ],
    [
      'dip_equity',
      'Price of insurance (modelled DIP)',
      `What a year's insurance against ${failure} would cost, as a share of those debts. It is modelled from share prices, so read its trend and not its level.`,
    ],
  ];
  return all.filter(([measure]) => record.entry(measure, SYSTEM, date));
}

export function keyFigureTable(facts: Facts): DataTable {
  const { universe, record, date, since } = facts;
  const cell =
    (valueOf: (measure: MeasureName) => number) =>
    ([measure]: KeyFigure): Written => ({
      value: valueOf(measure),
      text: writerOf(universe, measure),
    });
  const yearOf = (measure: MeasureName): number[] =>
    record.series(measure, yearBefore(date)).map(([, value]) => value);
  return dataTable('Key figures', keyFigures(facts), [
    ['Figure', ([, name]) => name],
    [dateText(date), cell((measure) => record.value(measure, SYSTEM, date)), String],
    [
      since ? dateText(since) : 'Before',
      cell((measure) => record.value(measure, SYSTEM, since)),
      String,
    ],
    ['Lowest', cell((measure) => Math.min(...yearOf(measure))), String],
    ['Highest', cell((measure) => Math.max(...yearOf(measure))), String],
  ]);
}

export function meaningsOf(facts: Facts): [string, string][] {
  return keyFigures(facts).map(([, name, meaning]) => [name, meaning]);
}

/** The terms that the first page cannot do without. */
export function termsText(facts: Facts): string {
  const { equity, credit } = facts.universe.settings;
  const [first] = keyFigures(facts)
    .flatMap(([measure]) => facts.record.series(measure, yearBefore(facts.date)).at(0)?.[0] ?? [])
    .sort();
  const has = (...measures: MeasureName[]): boolean =>
    keyFigures(facts).some(([measure]) => measures.includes(measure));
  return [
    first && `Lowest and highest are since ${dateText(first)}.`,
    has('mes') && `A bad day is one of the market's worst ${level(equity.tailLevel)}.`,
    has('srisk') && `A crash is a fall of ${level(equity.marketFall)} in the stock market.`,
    has('psd', 'dip', 'dip_equity') &&
      `A systemic failure is defaults, within a year, that cost over ${level(credit.eventShare)} of all the firms' debts.`,
    has('psd') &&
      'Chances come from market prices, so they include what investors charge for fear.',
  ]
    .filter(Boolean)
    .join(' ');
}
