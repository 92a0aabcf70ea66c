import {
  empiricalStress,
  impliedConfidence,
  STRESS_LEVEL,
  stressShortfall,
} from '../../../models/solvency/empirical-stress.ts';
import type { Market } from '../../market/market.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import { type1Shock } from './adjustment.ts';
import { type AnnualReturns, noReturns, withNewestReturn } from './annual-returns.ts';
import { correlate } from './correlate.ts';
import { equityIndexOf } from './equity-index.ts';
import type { IndexWeight } from './settings.ts';

/** With fewer, not even one return is expected beyond the stress. */
const FEWEST_RETURNS = 1 / STRESS_LEVEL;
const FEWEST_TAIL_DAYS = 3;

type Baskets<Each> = Record<'index' | 'type2' | 'holdings', Each>;

/** Sets the standard formula's fixed figures against all the history that there is. */
export const calibration: MeasureOperator<Baskets<AnnualReturns>> = {
  name: 'calibration',
  measures: [
    'empirical_stress',
    'empirical_stress_es',
    'implied_confidence',
    'basis_risk',
    'type_correlation',
    'type_correlation_tail',
  ],
  start: () => ({ index: noReturns(), type2: noReturns(), holdings: noReturns() }),
  advance(state, { market }) {
    const baskets = basketsOf(market);
    for (const name of ['index', 'type2', 'holdings'] as const) {
      state[name] = withNewestReturn(state[name], market, baskets[name]);
    }
  },
  close({ index, type2, holdings }, step) {
    const stress = measured(index, empiricalStress);
    const shock = type1Shock(step.market);
    const confidence = isAbsent(shock)
      ? shock
      : measured(index, (sorted) => impliedConfidence(sorted, shock));
    const basis = isAbsent(stress)
      ? stress
      : measured(holdings, (sorted) => empiricalStress(sorted) - stress);
    step.publish('empirical_stress', SYSTEM, stress);
    step.publish('empirical_stress_es', SYSTEM, measured(index, stressShortfall));
    step.publish('implied_confidence', SYSTEM, confidence);
    step.publish('basis_risk', SYSTEM, basis);
    if (step.wants('type_correlation')) {
      const days = step.settings.solvency.correlationDays;
      step.publish('type_correlation', SYSTEM, recentCorrelation(index, type2, days));
    }
    if (step.wants('type_correlation_tail')) {
      step.publish('type_correlation_tail', SYSTEM, tailCorrelation(index, type2));
    }
  },
};

function basketsOf(market: Market): Baskets<IndexWeight[]> {
  const { holdings, type2Index } = market.universe.settings.solvency;
  const index = equityIndexOf(market);
  const components = isAbsent(index) ? [] : index.components;
  return {
    index: components.map(({ id, weight }) => ({ instrument: id, weight })),
    type2: type2Index === undefined ? [] : [{ instrument: type2Index, weight: 1 }],
    holdings: holdings.flatMap(({ follows, value }) =>
      follows ? [{ instrument: follows.instrument, weight: value }] : [],
    ),
  };
}

function measured(returns: AnnualReturns, valueOf: (sorted: number[]) => number): Outcome {
  const { basket, sorted } = returns;
  if (basket.length === 0) return 'no_quote';
  if (sorted.length < FEWEST_RETURNS) return 'warming_up';
  return sorted[0] === sorted.at(-1) ? 'no_variation' : valueOf(sorted);
}

function recentCorrelation(first: AnnualReturns, second: AnnualReturns, days: number): Outcome {
  const isFull = ({ byDay }: AnnualReturns): boolean =>
    byDay.slice(0, Math.max(0, byDay.length - days + 1)).some((value) => !Number.isNaN(value));
  if (!isFull(first) || !isFull(second)) return 'warming_up';
  return correlate(first.byDay.slice(-days), second.byDay.slice(-days), days / 2);
}

function tailCorrelation(first: AnnualReturns, second: AnnualReturns): Outcome {
  const days = Math.min(first.byDay.length, second.byDay.length);
  const tails: number[][] = [];
  for (const returns of [first, second]) {
    const stress = measured(returns, empiricalStress);
    if (isAbsent(stress)) return stress;
    tails.push(returns.byDay.slice(-days).map((value) => (value < -stress ? value : NaN)));
  }
  const correlation = correlate(tails[0], tails[1], FEWEST_TAIL_DAYS);
  return correlation === 'warming_up' ? 'no_event' : correlation;
}
