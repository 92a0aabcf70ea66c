import type { DccModel } from '../../../models/correlation/dcc.ts';
import { DCC_FAILURES, fitDcc } from '../../../models/correlation/fit-dcc.ts';
import { correlationLikelihood } from '../../../models/correlation/joint-likelihood.ts';
import { fitGarch, GARCH_FAILURES } from '../../../models/volatility/fit-garch.ts';
import {
  filterGarch,
  type GarchParameters,
  type GarchSpecification,
  type GarchStart,
  persistenceOf,
} from '../../../models/volatility/garch.ts';
import { ProgressLine } from '../../platform/terminal/status.ts';
import type { ReturnSeries } from './read-returns.ts';

export interface Failed {
  failure: string;
}

export interface SeriesResult extends GarchParameters {
  persistence: number;
  logLikelihood: number;
  observations: number;
}

export interface DccResult {
  a: number;
  b: number;
  /** Of all series together, their volatilities included. */
  logLikelihood?: number;
  pairs: number;
}

/** One volatility model for each series, and the DCC models on its residuals. */
export interface ModelReport extends GarchSpecification {
  series: ({ name: string } & (SeriesResult | Failed))[];
  dcc: ({ model: DccModel } & (DccResult | Failed))[];
}

const LEAST_RETURNS = 50;
/** The joint likelihood costs the cube of the number of series. */
export const MOST_JOINT_SERIES = 50;

export function fitModels(
  all: readonly ReturnSeries[],
  specification: GarchSpecification,
  dccModels: readonly DccModel[],
  start: GarchStart,
): ModelReport {
  const progress = new ProgressLine(all.length);
  const series = all.map(({ name, returns }) => {
    const fit = fitSeries(returns, specification, start);
    progress.advance(`${name} (${specification.model})`);
    return { name, ...fit };
  });
  progress.end();
  const fitted = series
    .flatMap((result, i) => ('failure' in result ? [] : [{ result, ...all[i] }]))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (fitted.length < 2) return { ...specification, series, dcc: [] };

  const panel = fitted.map(
    ({ result, returns }) => new Float64Array(filterGarch(result, returns, start).residuals),
  );
  const apart = fitted.reduce((sum, { result }) => sum + result.logLikelihood, 0);
  const dcc = dccModels.map((dccModel) => {
    const fit = fitDcc(panel, dccModel);
    if (typeof fit === 'string') return { model: dccModel, failure: DCC_FAILURES[fit] };
    const { parameters, pairs } = fit;
    const added =
      panel.length <= MOST_JOINT_SERIES ? correlationLikelihood(parameters, panel) : undefined;
    return { ...parameters, logLikelihood: added === undefined ? undefined : apart + added, pairs };
  });
  return { ...specification, series, dcc };
}

function fitSeries(
  returns: number[],
  specification: GarchSpecification,
  start: GarchStart,
): SeriesResult | Failed {
  const count = returns.filter((value) => !Number.isNaN(value)).length;
  if (count < LEAST_RETURNS)
    return { failure: `a fit needs ${LEAST_RETURNS} returns, and it has ${count}` };
  const fit = fitGarch(returns, specification, start);
  if (typeof fit === 'string') return { failure: GARCH_FAILURES[fit] };
  const { parameters, ...quality } = fit;
  return { ...parameters, persistence: persistenceOf(parameters), ...quality };
}
