import {
  fitGarch,
  GARCH_FAILURES,
  type GarchFailure,
} from '../../../models/volatility/fit-garch.ts';
import {
  advanceGarch,
  ewmaParameters,
  filterGarch,
  type GarchFilter,
  nextVariance,
  persistenceOf,
} from '../../../models/volatility/garch.ts';
import type { IsoDate } from '../../dates.ts';
import { levelOf } from '../../market/market.ts';
import { lastReturn, returnSoFar, type Series } from '../../market/series.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import type { ReadingDetails, Step } from '../step.ts';
import {
  adoptRefit,
  claimRefit,
  inForce,
  newest,
  type RefitSchedule,
  type Refittable,
} from './refit.ts';

export interface FittedGarch extends GarchFilter {
  /** The last fit that succeeded. Without one, the parameters are EWMA's. */
  fit?: { date: IsoDate; observations: number; logLikelihood: number };
  /** Set if a later fit failed. */
  failure?: { date: IsoDate; reason: GarchFailure };
}

/** A GARCH model for each of several series, by instrument id. */
export interface GarchModels extends RefitSchedule {
  models: Map<string, Refittable<FittedGarch>>;
}

/** A series' model as one step sees it. */
export interface GarchView {
  model: FittedGarch;
  /** The day's log return, if the model has not taken it in yet; otherwise NaN. */
  pendingReturn: number;
  volatility: number;
}

/** Commits the day for the given series, forgets all others, and refits those that are due. */
export function advanceModels(state: GarchModels, step: Step, all: Map<string, Series>): void {
  const isDue = claimRefit(state, step);
  for (const id of state.models.keys()) if (!all.has(id)) state.models.delete(id);
  for (const [id, series] of all) {
    const model = state.models.get(id) ?? { closed: 'warming_up' };
    state.models.set(id, model);
    const closed = adoptRefit(model);
    if (!isAbsent(closed)) advanceGarch(closed, Math.log1p(lastReturn(series)));
    if (isDue || closed === 'warming_up') model.refitted = refit(closed, series, step);
  }
}

function refit(before: Outcome<FittedGarch>, series: Series, step: Step): Outcome<FittedGarch> {
  const { model, lags, errors, windowDays, minimumDays, ewmaDecay } = step.settings.volatility;
  const needed = Math.min(minimumDays, windowDays);
  if (series.listedDays <= needed) return 'warming_up';
  const logReturns = series.returns.slice(-windowDays).map((value) => Math.log1p(value));
  if (logReturns.filter((value) => !Number.isNaN(value)).length < needed) return 'warming_up';

  const { date } = step.market;
  const result = fitGarch(logReturns, { model, lags, errors });
  if (result === 'no_variation') return result;
  if (typeof result !== 'string') {
    const { parameters, ...quality } = result;
    return { ...filterGarch(parameters, logReturns), fit: { date, ...quality } };
  }
  const lastGood = !isAbsent(before) && before.fit ? before : undefined;
  return {
    ...filterGarch(lastGood?.parameters ?? ewmaParameters(ewmaDecay), logReturns),
    fit: lastGood?.fit,
    failure: { date, reason: result },
  };
}

export function viewOf(
  state: GarchModels,
  step: Step,
  id: string,
  series: Series,
): Outcome<GarchView> {
  const level = levelOf(step.market, series);
  if (isAbsent(level)) return level;
  const model = inForce(state.models.get(id) ?? { closed: 'warming_up' }, step);
  if (isAbsent(model)) return model;
  const pendingReturn = Math.log1p(returnSoFar(series));
  const volatility = Math.sqrt(nextVariance(model, pendingReturn, step.market.elapsed));
  return { model, pendingReturn, volatility };
}

const FALLBACK: ReadingDetails = { caveat: 'fallback' };

export function detailsIf(isFallback: boolean): ReadingDetails | undefined {
  return isFallback ? FALLBACK : undefined;
}

/** The parameters that the next day will use, for people to look at. */
export function describeModels({ models }: GarchModels): object[] {
  return Array.from(models, ([instrument, refittable]) => {
    const model = newest(refittable);
    if (isAbsent(model)) return { instrument, status: model };
    const { parameters, variance, fit, failure } = model;
    return {
      instrument,
      status: failure ? 'fallback' : 'ok',
      parameters,
      persistence: persistenceOf(parameters),
      volatility: Math.sqrt(variance),
      fit,
      failure: failure && { date: failure.date, reason: GARCH_FAILURES[failure.reason] },
    };
  });
}
