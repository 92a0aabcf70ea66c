import { quantile } from '../../../../models/statistics/quantile.ts';
import { groupBy } from '../../../platform/group-by.ts';
import type { Fit } from '../evidence/fits.ts';
import type { Evidence } from '../evidence/gather.ts';
import { sideBySide } from '../../document/figure.ts';
import { type Content, html, type Markup } from '../../document/markup.ts';
import { fixed, plain, whole } from '../../document/numbers.ts';
import type { Assessment, Finding } from '../report.ts';
import { type Column, marked, table } from '../../document/tables.ts';
import { type Point, timePlot } from '../../document/time-plot.ts';
import { TOO_SHORT } from './verdicts.ts';

const GARCH_PARAMETERS = [
  ['alpha', 'α', 'the weight of any move'],
  ['gamma', 'γ', 'the further weight of a fall'],
  ['beta', 'β', "the weight of yesterday's variance"],
  ['persistence', 'Persistence', 'α + γ/2 + β'],
] as const;

export function assessParameters(evidence: Evidence): Assessment | string {
  const { garch, cdsGarch, dcc } = evidence.fits;
  if (garch.length === 0) return TOO_SHORT;
  const models = [
    ['GARCH fits to prices', garch],
    ['GARCH fits to CDS spreads', cdsGarch],
    ['DCC fits', dcc],
  ] as const;
  const failures = models.flatMap(([model, fits]) => [
    ...groupBy(
      fits.filter(({ failure }) => failure),
      ({ subject, failure }) => `${model}, ${subject}: ${failure ?? ''}`,
    ),
  ]);
  const body = html`<p>
      The models are fitted after each month's first close, on the last
      ${whole(evidence.universe.settings.volatility.windowDays)} days. After a failed fit, the last
      good parameters or EWMA stand in. The tables count the fits at a bound, which are as valid as
      any other. α = 0 is common for shares, whose volatility rises only after falls; at a
      persistence of 1, shocks never fade. The plots of GARCH parameters are for prices.
    </p>
    ${sideBySide(
      GARCH_PARAMETERS.map(([key, symbol, meaning]) =>
        spreadPlot(evidence, key, `${symbol}, ${meaning}`),
      ),
      dcc.some(({ failure }) => !failure) && [
        dccPlot(evidence, 'a', 'DCC a, the weight of news'),
        dccPlot(evidence, 'b', "DCC b, the weight of yesterday's correlation"),
      ],
    )}
    ${models.slice(0, 2).map(([model, fits]) => fits.length > 0 && garchTable(model, fits))}
    ${
      failures.length > 0 &&
      table('Failed fits', failures, [
        ['Model and cause', ([cause]) => cause],
        ['Fits', ([, fits]) => fits.length],
        ['First', ([, fits]) => evidence.dates[fits[0].day]],
        ['Last', ([, fits]) => evidence.dates[fits[fits.length - 1].day]],
      ])
    }`;
  return { findings: models.flatMap(([model, fits]) => findingsOf(model, fits)), body };
}

function garchTable(title: string, all: readonly Fit[]): Markup {
  const bounds = [...new Set(all.flatMap((fit) => fit.bounds))].sort();
  return table(
    title,
    [...groupBy(all, ({ subject }) => subject)],
    [
      ['Series', ([subject]) => subject],
      ['Fits', ([, fits]) => fits.length],
      ['Failed', ([, fits]) => failedCell(fits)],
      ...GARCH_PARAMETERS.map(([key, symbol]): Column<[string, Fit[]]> => [
        `${symbol}, median`,
        ([, fits]) => fixed(quantileOf(fits, key, 0.5), 3),
      ]),
      ...bounds.map((bound): Column<[string, Fit[]]> => [
        `At ${bound}`,
        ([, fits]) => countAt(fits, bound),
      ]),
    ],
  );
}

function findingsOf(model: string, fits: readonly Fit[]): Finding[] {
  if (fits.length === 0) return [];
  const failed = fits.filter(({ failure }) => failure).length;
  const text = `${whole(failed)} of ${whole(fits.length)} ${model} failed.`;
  return [{ verdict: failed > 0 ? 'fail' : 'pass', text }];
}

function spreadPlot({ dates, fits }: Evidence, key: string, title: string): Markup {
  const months = [...groupBy(fits.garch, ({ day }) => dates[day].slice(0, 7))];
  const at = (share: number): Point[] =>
    months.map(([, month]) => [month[0].day, quantileOf(month, key, share)]);
  const outer = [...at(0.1), [0, NaN] as const, ...at(0.9)];
  return timePlot({
    title,
    dates,
    label: plain,
    traces: [
      { label: '10% and 90%', colour: 'grey', shape: 'line', points: outer },
      { label: 'Median', colour: 'blue', shape: 'line', points: at(0.5) },
    ],
  });
}

function dccPlot({ dates, fits }: Evidence, key: string, title: string): Markup {
  const points = fits.dcc.map(({ day, parameters }): Point => [day, parameters[key] ?? NaN]);
  return timePlot({
    title,
    dates,
    label: plain,
    traces: [{ label: 'All pairs', colour: 'teal', shape: 'line', points }],
  });
}

function failedCell(fits: readonly Fit[]): Content {
  const failed = fits.filter(({ failure }) => failure).length;
  return marked(String(failed), failed > 0 && 'red');
}

function countAt(fits: readonly Fit[], bound: string): number {
  return fits.filter(({ bounds }) => bounds.includes(bound)).length;
}

function quantileOf(fits: readonly Fit[], key: string, share: number): number {
  return quantile(
    fits.flatMap(({ parameters }) => parameters[key] ?? []),
    share,
  );
}
