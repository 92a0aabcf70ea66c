import { meanOf } from '../../../../models/statistics/moments.ts';
import { quantile } from '../../../../models/statistics/quantile.ts';
import {
  dieboldMariano,
  type MeanDifference,
  qlike,
} from '../../../../models/validation/forecast-loss.ts';
import {
  RESIDUAL_LAGS,
  type ResidualTests,
  residualTests,
} from '../../../../models/validation/residuals.ts';
import { seriesOf } from '../evidence/daily.ts';
import type { Evidence } from '../evidence/gather.ts';
import { html } from '../../document/markup.ts';
import { fixed, plain, pValue, whole } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { intervalPlot } from '../../document/row-plots.ts';
import { marked, table } from '../../document/tables.ts';
import { pricedIds, testedDays } from './days.ts';
import { isRejected, pCell, rejections, TOO_SHORT } from './verdicts.ts';

const FEWEST_DAYS = 3 * RESIDUAL_LAGS;

interface Comparison extends ResidualTests {
  id: string;
  days: number;
  /** Mean QLIKE. */
  garch: number;
  ewma: number;
  /** EWMA's less GARCH's, so positive where GARCH is better. */
  gain: MeanDifference;
}

export function assessVolatility(evidence: Evidence): Assessment | string {
  const { universe } = evidence;
  const rows = pricedIds(universe).flatMap((id) => compare(evidence, id) ?? []);
  if (rows.length === 0) return TOO_SHORT;
  // One series on which EWMA collapses must not squash all the others.
  const widest =
    10 *
    quantile(
      rows.map(({ gain }) => gain.standardError),
      0.5,
    );
  const plotted = rows.filter(({ gain }) => gain.standardError <= widest);
  const intervals = plotted.map(({ id, gain: { mean, standardError } }) => ({
    name: id,
    value: mean,
    low: mean - 1.96 * standardError,
    high: mean + 1.96 * standardError,
  }));
  const unplotted = rows.filter((row) => !plotted.includes(row)).map(({ id }) => id);
  const body = html`<p>
      Each day's variance forecast is scored by QLIKE, ln σ² + r²/σ², beside that of an EWMA with λ
      = ${universe.settings.volatility.ewmaDecay}. Lower is better, and Diebold and Mariano's test
      says whether the difference is more than chance. A residual is a day's return less its
      forecast mean, over its forecast σ. Ljung and Box's test, over ${RESIDUAL_LAGS} lags, looks
      for what the model has missed: in the residuals for the mean, and in their squares for the
      variance.
    </p>
    ${intervalPlot("EWMA's QLIKE less GARCH's, with a 95% interval: right of the line, GARCH is better", intervals, 0, plain)}
    ${unplotted.length > 0 && html`<p>Too wide to plot: ${unplotted.join(', ')}.</p>`}
    ${table('Forecasts and residuals by series', rows, [
      ['Series', ({ id }) => id],
      ['Days', ({ days }) => whole(days)],
      ['QLIKE, GARCH', ({ garch }) => fixed(garch, 3)],
      ['QLIKE, EWMA', ({ ewma }) => fixed(ewma, 3)],
      [
        'Diebold-Mariano p',
        ({ gain }) =>
          marked(pValue(gain.p), isRejected(gain.p) && (gain.mean > 0 ? 'green' : 'red')),
      ],
      ['Residual mean', ({ mean }) => fixed(mean)],
      ['Deviation', ({ deviation }) => fixed(deviation)],
      ['Skewness', ({ skewness }) => fixed(skewness)],
      ['Kurtosis', ({ kurtosis }) => fixed(kurtosis, 1)],
      ['Jarque-Bera p', ({ normalityP }) => pValue(normalityP)],
      ['Ljung-Box p', ({ levelsP }) => pCell(levelsP)],
      ['Of squares, p', ({ squaresP }) => pCell(squaresP)],
    ])}`;
  return { findings: findingsOf(rows), body };
}

function compare({ daily }: Evidence, id: string): Comparison | undefined {
  const [volatilities, variances, returns, residuals] = (
    ['volatility', 'ewma_variance', 'return', 'residual'] as const
  ).map((name) => seriesOf(daily, name, id));
  const days = testedDays([volatilities, variances], [returns, residuals]);
  if (days.length < FEWEST_DAYS) return undefined;
  const garch = days.map((day) => qlike(volatilities[day - 1] ** 2, Math.log1p(returns[day])));
  const ewma = days.map((day) => qlike(variances[day - 1], Math.log1p(returns[day])));
  return {
    id,
    days: days.length,
    garch: meanOf(garch),
    ewma: meanOf(ewma),
    gain: dieboldMariano(ewma.map((loss, at) => loss - garch[at])),
    ...residualTests(days.map((day) => residuals[day])),
  };
}

function findingsOf(rows: readonly Comparison[]): Finding[] {
  const better = rows.filter(({ gain }) => gain.mean > 0);
  const clear = rows.filter(({ gain }) => isRejected(gain.p));
  const wins = clear.filter(({ gain }) => gain.mean > 0).length;
  const losses = clear.length - wins;
  const kurtosis = quantile(
    rows.map((row) => row.kurtosis),
    0.5,
  );
  const unlikeNormal = rows.filter(({ normalityP }) => isRejected(normalityP)).length;
  return [
    {
      verdict: wins > losses ? 'pass' : wins < losses ? 'fail' : 'note',
      text:
        `GARCH beats EWMA by QLIKE for ${better.length} of ${rows.length} series. ` +
        `It is significantly better for ${wins}, and significantly worse for ${losses}.`,
    },
    rejections(
      rows.map(({ levelsP }) => levelsP),
      'Residuals are autocorrelated for',
    ),
    rejections(
      rows.map(({ squaresP }) => squaresP),
      'Squared residuals are autocorrelated for',
    ),
    {
      verdict: 'note',
      text:
        `Normality is rejected for ${unlikeNormal} of ${rows.length}; the median kurtosis is ${fixed(kurtosis, 1)}. ` +
        "VaR and ES take the residuals' own quantiles instead.",
    },
  ];
}
