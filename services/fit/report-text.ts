import { aligned, printable } from '../cli/text-table.ts';
import { MAX_JOINT_SERIES, type ModelReport } from './fit-models.ts';

const NO_JOINT_LIKELIHOOD =
  `  A joint log-likelihood needs at most ${MAX_JOINT_SERIES} series, and a positive definite ` +
  'matrix, which gaps or copies can spoil.\n';

const MODEL_NAMES = {
  garch: 'GARCH(1,1)',
  gjr: 'GJR-GARCH(1,1)',
  cdcc: "Aielli's cDCC",
  engle: "Engle's DCC",
};

/** The report as tables for a terminal. */
export function reportText({ model, series, dcc }: ModelReport, scale: number): string {
  const parameters =
    model === 'gjr'
      ? (['mean', 'omega', 'alpha', 'gamma', 'beta', 'persistence'] as const)
      : (['mean', 'omega', 'alpha', 'beta', 'persistence'] as const);
  const unit = scale === 1 ? "in the file's unit" : `× ${scale}`;
  const volatility = [
    `${MODEL_NAMES[model]}, constant mean, normal errors, returns ${unit}\n`,
    aligned(
      ['series', ...parameters, 'log-likelihood', 'returns'],
      series.map((fit) =>
        'failure' in fit
          ? [fit.name, `not fitted: ${fit.failure}`]
          : [
              fit.name,
              ...parameters.map((name) => digitsOf(fit[name])),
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

function digitsOf(value: number): string {
  if (value === 0) return '0';
  return Math.abs(value) < 1e-4 ? value.toExponential(5) : value.toPrecision(6);
}
