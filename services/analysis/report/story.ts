// The first page's paragraphs: how bad it is, what moved, and who moved it.
import { meanOf } from '../../../models/statistics/moments.ts';
import { addMonths } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import { type Absence, ABSENCES } from '../../../streams/messages/statuses.ts';
import { RISE_CLOSES, verdict } from '../../../streams/text/stress-verdict.ts';
import { SYSTEM } from '../../../streams/messages/universe.ts';
import { fixed, percent, whole } from '../document/numbers.ts';
import type { Facts } from './facts.ts';
import { partsOfChange, priceChange } from './moves.ts';
import { dateText, listText, nameOf, signedPercent, writerOf } from './words.ts';

const MOST_DRIVERS = 3;
/** Among fewer days, a rank says little. */
const FEWEST_RANKED_DAYS = 20;

const TOTALS: [MeasureName, string][] = [
  ['srisk', 'The capital that the firms would lack in a crash'],
  ['dip', "The price of a year's insurance against a systemic failure"],
];

export function verdictOf({ record, date }: Facts): string {
  const [index, firms, market] = (['stress_index', 'stress_firms', 'stress_market'] as const).map(
    (measure) => record.entry(measure, SYSTEM, date)?.value ?? null,
  );
  if (index === null) return 'The level of stress is not known.';
  const rise = index - (record.series('stress_index').at(-1 - RISE_CLOSES)?.[1] ?? index);
  return verdict({ index, firms, market, rise });
}

export function stressText({ record, period, date, since }: Facts): string {
  const { value = null, status } = record.entry('stress_index', SYSTEM, date) ?? {};
  if (value === null) {
    const reason = status ? ABSENCES[status as Absence] : 'It is not being measured.';
    return `There is no stress index for this day. ${reason}`;
  }
  const before = record.value('stress_index', SYSTEM, since);
  const move =
    fixed(before) === fixed(value)
      ? ', as it did'
      : `, ${value > before ? 'up' : 'down'} from ${fixed(before)}`;
  const change = since === undefined || Number.isNaN(before) ? '' : `${move} on ${dateText(since)}`;
  const monthAgo = record.series('stress_index').findLast(([day]) => day <= addMonths(date, -1));
  const earlier =
    monthAgo && period !== 'month' ? ` A month ago it was ${fixed(monthAgo[1])}.` : '';
  const level = `The stress index runs from 0 (calm) to 1, and is near 0.25 on an ordinary day. It stands at ${fixed(value)}${change}.${earlier}`;
  const past = record.series('stress_index').filter(([day]) => day < date);
  if (past.length < FEWEST_RANKED_DAYS) return level;
  const asHigh = past.filter(([, each]) => each >= value);
  const days = `the ${whole(past.length)} trading days since ${dateText(past[0][0])}`;
  const lastAsHigh = asHigh.at(-1)?.[0];
  if (lastAsHigh === undefined) return `${level} Stress is now higher than on any of ${days}.`;
  const share = Math.floor(100 * (1 - asHigh.length / past.length));
  const last = value >= 0.4 && lastAsHigh < (since ?? '');
  return `${level} Stress is now higher than on ${share}% of ${days}.${last ? ` It was last as high on ${dateText(lastAsHigh)}.` : ''}`;
}

export function movesTexts(facts: Facts): string[] {
  if (facts.since === undefined) return ['There is no earlier close to compare with.'];
  const totals = TOTALS.map(([measure, words]) => totalText(facts, measure, words));
  const sentences = [pricesText(facts, facts.since), ...totals].filter(Boolean);
  return sentences.length > 0 ? sentences : ['No price is known to have changed.'];
}

function pricesText(facts: Facts, since: string): string {
  const { universe } = facts;
  const changes = universe.firms
    .map(({ id, name }) => ({ name, change: priceChange(facts, id) }))
    .filter(({ change }) => !Number.isNaN(change));
  if (changes.length === 0) return '';
  const average = meanOf(changes.map(({ change }) => change));
  const market = universe.market === undefined ? NaN : priceChange(facts, universe.market);
  const moved = (change: number): string =>
    `${change < 0 ? 'fell' : 'rose'} by ${percent(Math.abs(change))}`;
  const largest = (sign: number): string[] =>
    changes
      .filter(({ change }) => change * sign > 0)
      .sort((a, b) => sign * (b.change - a.change))
      .slice(0, MOST_DRIVERS)
      .map(({ name, change }) => `${name} (${signedPercent(change)})`);
  // Risk lies in the falls, so they are named even where most shares rose.
  const [rises, falls] = [average > 0 ? largest(1) : [], largest(-1)];
  return [
    `Since ${dateText(since)}, the firms' shares ${moved(average)} on average`,
    Number.isNaN(market) ? '.' : `, and the market ${moved(market)}.`,
    rises.length > 0 ? ` ${listText(rises)} rose most.` : '',
    falls.length > 0 ? ` ${listText(falls)} fell most.` : '',
  ].join('');
}

function totalText(facts: Facts, measure: MeasureName, words: string): string {
  const { universe, record, since, date } = facts;
  const [from, to] = [since, date].map((day) => record.value(measure, SYSTEM, day));
  if (Number.isNaN(from + to)) return '';
  const write = writerOf(universe, measure);
  if (write(from) === write(to)) return `${words} stayed at ${write(to)}.`;
  const parts = partsOfChange(facts, measure);
  const drivers = parts
    .filter(({ change, membership }) => membership === 0 && change * (to - from) > 0)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .slice(0, MOST_DRIVERS)
    .map(({ firm, change }) => `${nameOf(universe, firm)} (${write(Math.abs(change))})`);
  // A firm that fails drops out of a total, which must not pass for good news.
  const members = (sign: number, verb: string, effect: string): string => {
    const moved = parts.filter(({ membership }) => membership * sign > 0);
    const names = listText(moved.map(({ firm }) => nameOf(universe, firm)));
    const amount = write(moved.reduce((sum, { change }) => sum + Math.abs(change), 0));
    return names && ` ${verb} ${names} ${effect} ${amount}.`;
  };
  return [
    `${words} ${to > from ? 'rose' : 'fell'} by ${write(Math.abs(to - from))} to ${write(to)}`,
    drivers.length > 0 ? `, led by ${listText(drivers)}.` : '.',
    members(-1, 'No longer counting', 'took off'),
    members(1, 'Newly counting', 'added'),
  ].join('');
}
