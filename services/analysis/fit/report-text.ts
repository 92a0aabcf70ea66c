import { aligned } from '../../platform/terminal/text-table.ts';
import { type ModelReport, MOST_JOINT_SERIES, type SeriesResult } from './fit-models.ts';

const NO_JOINT_LIKELIHOOD =
  `  A joint log-likelihood needs at most ${MOST_JOINT_SERIES} series, and a positive definite ` +
  'matrix, which gaps or copies can spoil.\n';

const MODEL_NAMES = {
  garch: 'GARCH(1,1)',
  gjr: 'GJR-GARCH(1,1)',
  cdcc: "Aielli's cDCC",
  engle: "Engle's DCC",
};

type Scalar = Exclude<keyof SeriesResult, 'ar'>;
type Column = [name: string, valueIn: (fit: SeriesResult) => number | undefined];

/** The report as tables for a terminal. */
export function reportText(report: ModelReport, scale: number): string {
  const { model, lags, errors, series, dcc } = report;
  const columns = columnsOf(report);
  const mean = lags > 0 ? `AR(${lags})` : 'constant';
  const unit = scale === 1 ? "in the file's unit" : `× ${scale}`;
  const volatility = [
    `${MODEL_NAMES[model]}, ${mean} mean, ${errors.replace('-', ' ')} errors, returns ${unit}\n`,
    aligned(
      ['series', ...columns.map(([name]) => name), 'log-likelihood', 'returns'],
      series.map((fit) =>
        'failure' in fit
          ? [fit.name, `not fitted: ${fit.failure}`]
          : [
              fit.name,
              ...columns.map(([, valueIn]) => digitsOf(valueIn(fit) ?? NaN)),
              fit.logLikelihood.toFixed(3),
              String(fit.observations),
            ],
      ),
    ),
  ].join('');
  if (dcc.length === 0) return volatility;
  const correlation = aligned(
    ['correlation', 'a', 'b', 'log-likelihood', 'pairs'],
    dcc.map((fit) =>
      'failure' in fit
        ? [MODEL_NAMES[fit.model], `not fitted: ${fit.failure}`]
        : [
            MODEL_NAMES[fit.model],
            digitsOf(fit.a),
            digitsOf(fit.b),
            fit.logLikelihood?.toFixed(3) ?? 'none',
            String(fit.pairs),
          ],
    ),
  );
  const lacksLikelihood = dcc.some((fit) => !('failure' in fit) && fit.logLikelihood === undefined);
  return `${volatility}\n${correlation}${lacksLikelihood ? NO_JOINT_LIKELIHOOD : ''}`;
}

/** The parameters that this specification has, in the order of its equations. */
function columnsOf({ model, lags, errors }: ModelReport): Column[] {
  const named = (...names: Scalar[]): Column[] => names.map((name) => [name, (fit) => fit[name]]);
  return [
    ...named('mean'),
    ...Array.from({ length: lags }, (_, lag): Column => [`ar${lag + 1}`, (fit) => fit.ar?.[lag]]),
    ...named('omega', 'alpha'),
    ...(model === 'gjr' ? named('gamma') : []),
    ...named('beta', 'persistence'),
    ...(errors === 'normal' ? [] : named('degrees')),
    ...(errors === 'skewed-t' ? named('skew') : []),
  ];
}

function digitsOf(value: number): string {
  if (value === 0) return '0';
  return Math.abs(value) < 1e-4 ? value.toExponential(5) : value.toPrecision(6);
}
