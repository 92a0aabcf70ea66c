import { kupiecTest } from '../../../../models/validation/coverage.ts';
import { seriesOf } from '../evidence/daily.ts';
import type { Evidence } from '../evidence/gather.ts';
import { html, type Markup } from '../../document/markup.ts';
import { level, percent, whole } from '../../document/numbers.ts';
import type { Assessment } from '../report.ts';
import { type Interval, intervalPlot } from '../../document/row-plots.ts';
import { type Column, table } from '../../document/tables.ts';
import { sumOf, testedDays } from './days.ts';
import { pCell, rejections } from './verdicts.ts';

/** How often the market fell below a forecast on one firm's days of distress. */
interface Backtest {
  id: string;
  days: number;
  breaches: number;
  p: number;
}

/** Its `breaches` are those of the regression line. */
interface LineBacktest extends Backtest {
  beyondCovar: number;
}

export function assessDistressCovar(evidence: Evidence): Assessment | undefined {
  const { firms, settings } = evidence.universe;
  const { tail } = settings.volatility;
  const tests = firms.flatMap(({ id }) => backtestDistress(evidence, id, tail) ?? []);
  if (tests.length === 0) return undefined;
  const body = html`<h3>CoVaR in distress</h3>
    <p>
      <code>covar_distress</code> is the market's ${level(tail)} VaR on a day when a firm's
      standardised return is at or below its own ${level(tail)} quantile of the evening before. The
      market should lose more on ${level(tail)} of those days, which Kupiec's test checks. Firms
      share their worst days, so their results are far from independent.
    </p>
    ${breachPlot('covar_distress', tests, tail)}
    ${table('covar_distress by firm', tests, [...FIRM_COLUMNS, ...breachColumns('Breaches')])}`;
  const finding = rejections(
    tests.map(({ p }) => p),
    `On ${whole(daysIn(tests))} days of a firm's distress, the market breached covar_distress on ` +
      `${shareOf(tests, 'breaches')}, where ${level(tail)} is right. Kupiec's test rejects`,
  );
  return { findings: [finding], body };
}

export function assessCovar(evidence: Evidence): Assessment | undefined {
  const { firms, settings } = evidence.universe;
  const { tailLevel } = settings.equity;
  const tests = firms.flatMap(({ id }) => backtestLine(evidence, id, tailLevel) ?? []);
  if (tests.length === 0) return undefined;
  const body = html`<h3>CoVaR by quantile regression</h3>
    <p>
      <code>covar</code> is the market's ${level(tailLevel)} VaR on a day when a firm is exactly at
      its own. Days of distress, when the firm is at or beyond that, are worse on average, so even a
      right CoVaR is breached on more than ${level(tailLevel)} of them. The fair test reads the
      evening's regression line at the return that the firm then had. The market should fall below
      that on ${level(tailLevel)} of those days, which Kupiec's test checks.
    </p>
    ${breachPlot("covar's line", tests, tailLevel)}
    ${table('covar by firm', tests, [
      ...FIRM_COLUMNS,
      ['Breaches of covar', ({ beyondCovar }) => beyondCovar],
      ['Rate', ({ beyondCovar, days }) => percent(beyondCovar / days)],
      ...breachColumns('Breaches of the line'),
    ])}`;
  const finding = rejections(
    tests.map(({ p }) => p),
    `On ${whole(daysIn(tests))} days of a firm's distress, the market breached covar on ${shareOf(tests, 'beyondCovar')}. It breached ` +
      `covar's regression line on ${shareOf(tests, 'breaches')}, where ${level(tailLevel)} is right. Kupiec's test rejects`,
  );
  return { findings: [finding], body };
}

function backtestDistress(
  { daily, universe }: Evidence,
  id: string,
  rate: number,
): Backtest | undefined {
  const market = seriesOf(daily, 'return', universe.market ?? '');
  const [own, covars, limits] = (['residual', 'covar_distress', 'distress_residual'] as const).map(
    (name) => seriesOf(daily, name, id),
  );
  const days = testedDays([covars], [own, market]).filter((day) => own[day] <= limits[day - 1]);
  return backtest(id, days, rate, (day) => -market[day] > covars[day - 1]);
}

function backtestLine(
  { daily, universe }: Evidence,
  id: string,
  rate: number,
): LineBacktest | undefined {
  const market = seriesOf(daily, 'return', universe.market ?? '');
  const [own, covars, limits, intercepts, slopes] = (
    ['return', 'covar', 'tail_return', 'covar_intercept', 'covar_slope'] as const
  ).map((name) => seriesOf(daily, name, id));
  const days = testedDays([covars], [own, market]).filter((day) => own[day] <= limits[day - 1]);
  const lineOn = (day: number): number => intercepts[day - 1] + slopes[day - 1] * own[day];
  const test = backtest(id, days, rate, (day) => market[day] < lineOn(day));
  const beyondCovar = days.filter((day) => -market[day] > covars[day - 1]).length;
  return test && { ...test, beyondCovar };
}

function backtest(
  id: string,
  days: readonly number[],
  rate: number,
  isBreach: (day: number) => boolean,
): Backtest | undefined {
  if (days.length === 0) return undefined;
  const breaches = days.filter(isBreach).length;
  return { id, days: days.length, breaches, p: kupiecTest(breaches, days.length, rate).p };
}

function daysIn(tests: readonly Backtest[]): number {
  return sumOf(tests, ({ days }) => days);
}

function shareOf<Key extends string>(
  tests: readonly (Backtest & Record<Key, number>)[],
  key: Key,
): string {
  return percent(sumOf(tests, (test) => test[key]) / daysIn(tests));
}

const FIRM_COLUMNS: Column<Backtest>[] = [
  ['Firm', ({ id }) => id],
  ['Days of distress', ({ days }) => days],
];

function breachColumns(title: string): Column<Backtest>[] {
  return [
    [title, ({ breaches }) => breaches],
    ['Rate', ({ breaches, days }) => percent(breaches / days)],
    ['Kupiec p', ({ p }) => pCell(p)],
  ];
}

function breachPlot(forecast: string, tests: readonly Backtest[], rate: number): Markup {
  const title = `Breaches of ${forecast} on days of distress, with a 95% interval`;
  return intervalPlot(title, tests.map(intervalOf), rate, level);
}

/** Wilson's, which stays within 0 and 1. */
function intervalOf({ id, breaches, days }: Backtest): Interval {
  const [value, z] = [breaches / days, 1.96];
  const centre = (breaches + (z * z) / 2) / (days + z * z);
  const reach = (z * Math.sqrt(breaches * (1 - value) + (z * z) / 4)) / (days + z * z);
  return { name: id, value, low: centre - reach, high: centre + reach };
}
