import { kupiecTest } from '../../../../models/validation/coverage.ts';
import { seriesOf } from '../evidence/daily.ts';
import type { Evidence } from '../evidence/gather.ts';
import { html } from '../report/markup.ts';
import { level, percent, whole } from '../report/numbers.ts';
import type { Assessment } from '../report/report.ts';
import { type Interval, intervalPlot } from '../report/row-plots.ts';
import { table } from '../report/tables.ts';
import { sumOf, testedDays } from './days.ts';
import { pCell, rejections } from './verdicts.ts';

interface Backtest {
  id: string;
  distressDays: number;
  /** On those days, the market's losses beyond the published CoVaR, and beyond its line. */
  beyondCovar: number;
  beyondLine: number;
  p: number;
}

export function assessCovar(evidence: Evidence): Assessment | undefined {
  const { firms, settings } = evidence.universe;
  const { tailLevel } = settings.equity;
  const tests = firms.flatMap(({ id }) => backtest(evidence, id, tailLevel) ?? []);
  if (tests.length === 0) return undefined;
  const days = sumOf(tests, ({ distressDays }) => distressDays);
  const shareOf = (key: 'beyondCovar' | 'beyondLine'): string =>
    percent(sumOf(tests, (test) => test[key]) / days);
  const body = html`<h3>CoVaR</h3>
    <p>
      CoVaR is the market's ${level(tailLevel)} VaR on a day when a firm is exactly at its own. Days
      of distress, when the firm is at or beyond that, are worse on average, so even a right CoVaR
      is breached on more than ${level(tailLevel)} of them. The fair test reads the evening's
      regression line at the return that the firm then had. The market should fall below that on
      ${level(tailLevel)} of those days, which Kupiec's test checks.
    </p>
    ${intervalPlot('Breaches of the line on days of distress, with a 95% interval', tests.map(intervalOf), tailLevel, level)}
    ${table('CoVaR by firm', tests, [
      ['Firm', ({ id }) => id],
      ['Days of distress', ({ distressDays }) => distressDays],
      ['CoVaR breaches', ({ beyondCovar }) => beyondCovar],
      ['Rate', ({ beyondCovar, distressDays }) => percent(beyondCovar / distressDays)],
      ['Breaches of the line', ({ beyondLine }) => beyondLine],
      ['Rate', ({ beyondLine, distressDays }) => percent(beyondLine / distressDays)],
      ['Kupiec p', ({ p }) => pCell(p)],
    ])}`;
  const finding = rejections(
    tests.map(({ p }) => p),
    `On ${whole(days)} days of a firm's distress, the market breached CoVaR on ${shareOf('beyondCovar')}. It breached ` +
      `CoVaR's regression line on ${shareOf('beyondLine')}, where ${level(tailLevel)} is right. Kupiec's test rejects`,
  );
  return { findings: [finding], body };
}

/** Wilson's, which stays within 0 and 1. */
function intervalOf({ id, beyondLine, distressDays: days }: Backtest): Interval {
  const [value, z] = [beyondLine / days, 1.96];
  const centre = (beyondLine + (z * z) / 2) / (days + z * z);
  const reach = (z * Math.sqrt(beyondLine * (1 - value) + (z * z) / 4)) / (days + z * z);
  return { name: id, value, low: centre - reach, high: centre + reach };
}

function backtest({ daily, universe }: Evidence, id: string, rate: number): Backtest | undefined {
  const market = seriesOf(daily, 'return', universe.market ?? '');
  const [own, covars, limits, intercepts, slopes] = (
    ['return', 'covar', 'tail_return', 'covar_intercept', 'covar_slope'] as const
  ).map((name) => seriesOf(daily, name, id));
  const days = testedDays([covars], [own, market]).filter((day) => own[day] <= limits[day - 1]);
  if (days.length === 0) return undefined;
  const beyondLine = days.filter(
    (day) => market[day] < intercepts[day - 1] + slopes[day - 1] * own[day],
  ).length;
  return {
    id,
    distressDays: days.length,
    beyondCovar: days.filter((day) => -market[day] > covars[day - 1]).length,
    beyondLine,
    p: kupiecTest(beyondLine, days.length, rate).p,
  };
}
