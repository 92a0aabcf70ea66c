import { quantile } from '../../../../models/statistics/quantile.ts';
import {
  advanceGarch,
  ewmaParameters,
  filterGarch,
  type GarchFilter,
} from '../../../../models/volatility/garch.ts';
import { type Instrument, marketIndex, pricedIn } from '../../../../streams/market/market.ts';
import { lastReturn } from '../../../../streams/market/series.ts';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import { covarOf } from '../../../../streams/measures/equity/covar.ts';
import type { Step } from '../../../../streams/measures/step.ts';
import { distressOf } from '../../../../streams/measures/volatility/distress-covar.ts';
import { priceViewOf, rankedResiduals } from '../../../../streams/measures/volatility/garch.ts';
import { isAbsent } from '../../../../streams/messages/statuses.ts';
import type { Recorder } from './recorder.ts';

/** Readings, and what they are judged by. All but `return` and `residual` are about the next day. */
export type SeriesName =
  | MeasureName
  | 'return'
  | 'residual'
  | 'ewma_variance'
  /** The return below which a day is in the instrument's tail, and the same for its residual. */
  | 'tail_return'
  | 'tail_residual'
  /** The residual at or below which `covar_distress` takes a firm to be in distress. */
  | 'distress_residual'
  /** The market's quantile, as a line in the firm's return. */
  | 'covar_intercept'
  | 'covar_slope';

/** By name and instrument, what was known at each close. NaN stands for nothing. */
export type Daily = Map<SeriesName, Map<string, number[]>>;

type Keep = (name: SeriesName, id: string, value: number) => void;

/** Empty if the instrument never had a value. */
export function seriesOf(daily: Daily, name: SeriesName, id: string): readonly number[] {
  return daily.get(name)?.get(id) ?? [];
}

export function recordDaily(days: number): Recorder<Daily> {
  const kept: Daily = new Map();
  const ewmas = new Map<string, GarchFilter>();
  const observe = (step: Step, day: number): void => {
    if (day < 0) return;
    const keep: Keep = (name, id, value) => {
      const all = kept.get(name) ?? new Map<string, number[]>();
      const series = all.get(id) ?? new Array<number>(days).fill(NaN);
      series[day] = value;
      kept.set(name, all.set(id, series));
    };
    for (const { measure, subject, value } of step.readings) {
      if (value !== null && step.market.instruments.has(subject)) keep(measure, subject, value);
    }
    for (const instrument of pricedIn(step.market)) {
      keep('return', instrument.id, lastReturn(instrument.price));
      if (step.wants('volatility')) keepVolatility(step, instrument, ewmas, keep);
    }
    if (step.wants('covar')) keepTails(step, keep);
    if (step.wants('covar_distress')) keepDistress(step, keep);
  };
  return { kept, observe };
}

function keepVolatility(
  step: Step,
  instrument: Instrument,
  ewmas: Map<string, GarchFilter>,
  keep: Keep,
): void {
  const { id, price } = instrument;
  let ewma = ewmas.get(id);
  if (ewma) advanceGarch(ewma, Math.log1p(lastReturn(price)));
  const view = priceViewOf(step, instrument);
  if (isAbsent(view)) return;
  const { ewmaDecay } = step.settings.volatility;
  ewma ??= filterGarch(ewmaParameters(ewmaDecay), price.returns.map(Math.log1p));
  ewmas.set(id, ewma);
  keep('ewma_variance', id, ewma.variance);
  keep('residual', id, view.model.residuals.at(-1) ?? NaN);
}

function keepDistress(step: Step, keep: Keep): void {
  const index = marketIndex(step.market);
  const market = index && priceViewOf(step, index);
  if (!market || isAbsent(market)) return;
  for (const firm of step.market.firms) {
    const own = priceViewOf(step, firm);
    if (!isAbsent(own)) keep('distress_residual', firm.id, distressOf(step, own, market).firmLimit);
  }
}

function keepTails(step: Step, keep: Keep): void {
  const { market, settings } = step;
  const index = marketIndex(market);
  if (!index) return;
  const recent = index.price.returns.slice(-settings.equity.windowDays).filter(Number.isFinite);
  keep('tail_return', index.id, quantile(recent, settings.equity.tailLevel));
  const view = priceViewOf(step, index);
  if (!isAbsent(view)) {
    keep('tail_residual', index.id, rankedResiduals(view).quantile(settings.volatility.tail));
  }
  market.firms.forEach(({ id }, position) => {
    const fit = covarOf(market, position);
    if (isAbsent(fit)) return;
    keep('tail_return', id, fit.firmQuantile);
    keep('covar_intercept', id, fit.intercept);
    keep('covar_slope', id, fit.slope);
  });
}
