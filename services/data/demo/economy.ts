import { Random } from '../../../models/random.ts';
import { REGIONS } from './firms.ts';
import {
  clusteredShocks,
  FINANCIALS,
  MARKET,
  STRESS,
  valuesOf,
  VOLATILITY_MULTIPLE,
  walkThrough,
} from './scenario.ts';

/** What all firms share, with a value for each day. Indices and factors are logs of levels. */
export interface Economy {
  /** Counted from the first day that is played. */
  days: Int32Array;
  stress: Float64Array;
  volatilityMultiple: Float64Array;
  market: Float64Array;
  emergingMarkets: Float64Array;
  financials: Float64Array;
  /** A factor for each sector and each region. */
  groups: Map<string, Float64Array>;
  rate: Float64Array;
  stateVariables: Map<string, Float64Array>;
}

export function simulateEconomy(seed: number, days: Int32Array): Economy {
  const [stress, volatilityMultiple] = [
    valuesOf(STRESS, days),
    valuesOf(VOLATILITY_MULTIPLE, days),
  ];
  const steps = (name: string, volatility: number): Float64Array =>
    clusteredShocks(new Random(seed, name), days.length).map(
      (z, at) => z * volatility * volatilityMultiple[at],
    );
  const noise = (name: string, volatility: number, memory: number): Float64Array =>
    fading(steps(name, volatility), memory);
  const following = (
    name: string,
    calm: number,
    worst: number,
    volatility: number,
  ): [string, Float64Array] => [
    name,
    noise(name, volatility, 0.95).map((x, at) => x + calm + (worst - calm) * stress[at]),
  ];

  const market = walkThrough(MARKET, days, steps('market', 0.0075));
  const [, rate] = following('rate', 0.032, 0.006, 0.00012);
  return {
    days,
    stress,
    volatilityMultiple,
    market,
    emergingMarkets: noise('emerging', 0.006, 0.995).map((own, at) => own + 1.25 * market[at]),
    financials: walkThrough(FINANCIALS, days, steps('financials', 0.0045)),
    groups: new Map(
      ['bank', 'insurer', ...REGIONS].map((name) => [name, noise(name, 0.0028, 0.99)]),
    ),
    rate,
    stateVariables: new Map([
      [
        'IMPLIED_VOLATILITY',
        noise('implied', 0.03, 0.9).map((x, at) => 14 * volatilityMultiple[at] * Math.exp(x)),
      ],
      ['RATE_CHANGE', rate.map((value, at) => (at === 0 ? 0 : 100 * (value - rate[at - 1])))],
      following('CREDIT_SPREAD', 1.7, 5.5, 0.025),
      following('FUNDING_SPREAD', 0.3, 3, 0.015),
      following('YIELD_SPREAD', 1.1, 2.9, 0.03),
    ]),
  };
}

/** The running sum of steps, each fading by `memory` a day. */
export function fading(steps: Float64Array, memory: number): Float64Array {
  let level = 0;
  return steps.map((step) => (level = memory * level + step));
}
