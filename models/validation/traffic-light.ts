import { binomialQuantile } from './binomial.ts';

export const ZONES = ['green', 'yellow', 'red'] as const;
export type Zone = (typeof ZONES)[number];

/** The days that the Basel Committee's backtest looks back over. */
export const BASEL_DAYS = 250;

/** The fewest breaches that put a VaR in each zone: 5 and 10, for 250 days at 99%. */
export interface ZoneLimits {
  yellow: number;
  red: number;
}

/** Yellow starts where a right VaR's cumulative chance reaches 95%, and red at 99.99%. */
export function zoneLimits(days: number, rate: number): ZoneLimits {
  // Over a few days, no breach at all is that likely, and must stay green.
  const yellow = Math.max(1, binomialQuantile(0.95, days, rate));
  return { yellow, red: Math.max(yellow, binomialQuantile(0.9999, days, rate)) };
}

export function zoneOf(breaches: number, { yellow, red }: ZoneLimits): Zone {
  return breaches >= red ? 'red' : breaches >= yellow ? 'yellow' : 'green';
}
