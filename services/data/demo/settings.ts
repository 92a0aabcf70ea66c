import type { Settings } from '../../../streams/measures/settings.ts';
import type { Holding } from '../../../streams/measures/solvency/settings.ts';
import type { Profile } from './firms.ts';

type Followed = NonNullable<Holding['follows']>;

/** The Solvency II settings of a made-up insurer, valued at these index levels. In millions. */
export function demoSolvency(type1: Followed, type2: Followed): object {
  const holdings: Holding[] = [
    { class: 'type_1', value: 5_200, follows: type1 },
    { class: 'type_1', treatment: 'strategic', value: 900, follows: type1 },
    { class: 'type_2', value: 1_800, follows: type2 },
    { class: 'infrastructure', value: 700 },
    { class: 'infrastructure_corporate', value: 400, follows: type1 },
  ];
  return {
    holdings,
    ownFunds: 15_000,
    otherCharges: { market: 3_200, nonMarket: 4_100, operational: 500, lossAbsorption: 1_400 },
    type2Index: type2.instrument,
    // Five years of annual returns would take six of history.
    correlationDays: 780,
  };
}

/** Equal holdings in six firms, the failing bank among them, on a model light enough to play fast. */
export function demoAdjustedVar(firms: readonly Profile[]): Partial<Settings['adjustedVar']> {
  return {
    portfolio: firms.slice(0, 6).map(({ id }) => ({ firm: id, value: 100 })),
    paths: 200,
    trees: 2,
    windowDays: 500,
    refitDays: 63,
    priceStep: 0.001,
  };
}
