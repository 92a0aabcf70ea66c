// What an insurer wants to know of Solvency II's equity charge.
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import { basketLabel, basketMeantBy } from '../../../streams/measures/solvency/basket-label.ts';
import { instrumentsOf, SYSTEM } from '../../../streams/messages/universe.ts';
import { endsPeriod } from '../../platform/calendar/periods.ts';
import { type DataColumn, type DataTable, dataTable } from '../document/data-table.ts';
import { percent } from '../document/numbers.ts';
import type { Facts } from './facts.ts';
import { dateText, pointsText, signedPercent, writerOf } from './words.ts';

const ROWS: [MeasureName, string][] = [
  ['symmetric_adjustment', 'Symmetric adjustment'],
  ['symmetric_adjustment_month_end', "At the month's end, if prices stay"],
  ['equity_index', 'Equity index'],
  ['equity_index_at_cap', 'Index level that reaches the cap'],
  ['equity_index_at_floor', 'Index level that reaches the floor'],
  ['equity_shock_type_1', 'Fall to hold capital against: listed shares (type 1)'],
  ['equity_shock_type_2', 'Fall to hold capital against: other shares (type 2)'],
  ['equity_holdings', 'Your equity holdings'],
  ['equity_scr', 'Capital required for them'],
  ['solvency_ratio', 'Solvency ratio, roughly, with only shares moving'],
];

export interface Solvency {
  /** The verdict where there are no firms to speak of. */
  headline: string;
  /** For the first page. */
  brief: string;
  paragraphs: string[];
  table: DataTable;
}

/** Nothing if there is no adjustment for the day. */
export function solvencyOf(facts: Facts): Solvency | undefined {
  const { universe, record, date, since } = facts;
  const now = (measure: MeasureName): number => record.value(measure, SYSTEM, date);
  const [adjustment, bound] = [now('symmetric_adjustment'), now('symmetric_adjustment_bound')];
  if (Number.isNaN(adjustment)) return undefined;
  const bounded = Math.abs(adjustment) >= bound ? `, its ${adjustment < 0 ? 'floor' : 'cap'}` : '';
  const level = `${signedPercent(adjustment)}${bounded}`;
  const room = (name: 'cap' | 'floor', sign: number): string => {
    const move = now(`equity_index_at_${name}`) / now('equity_index') - 1;
    const distance = bound - sign * adjustment;
    const limit = `its ${name} of ${signedPercent(sign * bound)}`;
    const need = `the index would have to ${move < 0 ? 'fall' : 'rise'} by ${percent(Math.abs(move))}`;
    if (Number.isNaN(move + distance)) return '';
    return distance > 0
      ? ` It is ${pointsText(distance)} from ${limit}: ${need} to reach that.`
      : ` It is at ${limit}: ${need} to leave that.`;
  };
  const on = (day: string | undefined): DataColumn<(typeof ROWS)[number]> => [
    day ? dateText(day) : 'Before',
    ([measure]) => ({
      value: record.value(measure, SYSTEM, day),
      text: writerOf(universe, measure),
    }),
    String,
  ];
  const rows = ROWS.filter(([measure]) => record.entry(measure, SYSTEM, date));
  return {
    headline: `The symmetric adjustment is ${level}.`,
    brief: briefOf(facts, level),
    paragraphs: [
      'An insurer must hold capital against a fall in its shares. The symmetric adjustment adds to that fall when shares are dear, and takes from it when they are cheap.',
      `The adjustment is ${signedPercent(adjustment)}.${room('floor', -1)}${room('cap', 1)}`,
      basketText(facts),
      universe.settings.solvency.holdings.length > 0
        ? ''
        : 'No holdings are set, so there is no charge in money. They go under settings.solvency.holdings.',
    ].filter(Boolean),
    table: dataTable('Solvency II', rows, [['Figure', ([, name]) => name], on(date), on(since)]),
  };
}

function briefOf(facts: Facts, level: string): string {
  const { universe, record, date, since } = facts;
  const told = (
    measure: MeasureName,
    day: string | undefined,
    sentence: (written: string) => string,
  ): string => {
    const value = record.value(measure, SYSTEM, day);
    const write = measure === 'equity_scr' ? writerOf(universe, measure) : signedPercent;
    return Number.isNaN(value) ? '' : sentence(write(value));
  };
  const before = (measure: MeasureName): string =>
    told(measure, since, (text) => ` (before: ${text})`);
  const isMonthOver = endsPeriod(universe.calendar, 'month', date);
  const { index } = universe.settings.solvency;
  const indexName = index === 'market' ? (universe.market ?? '') : 'a basket of indices';
  return [
    `Solvency II's symmetric adjustment to the capital held against shares is ${level}${before('symmetric_adjustment')}.`,
    isMonthOver
      ? ''
      : told(
          'symmetric_adjustment_month_end',
          date,
          (text) => `It points to ${text} at the month's end.`,
        ),
    told(
      'equity_scr',
      date,
      (text) => `Your equity holdings require ${text}${before('equity_scr')}.`,
    ),
    `This is an estimate from ${indexName}, and not EIOPA's own figure.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function basketText({ universe }: Facts): string {
  const { index } = universe.settings.solvency;
  const basket = basketMeantBy(index, instrumentsOf(universe));
  const source =
    index === 'market' ? `The market index, ${universe.market ?? ''},` : 'Your own index';
  const caveat = basket
    ? `${basketLabel(basket) ?? ''} The basket's weights are not checked against the regulation's annex.`
    : `${source} stands in for EIOPA's basket.`;
  return `${caveat} The figure that binds is the one that EIOPA publishes after the month's end.`.trim();
}
