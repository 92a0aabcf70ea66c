import { type FirmState, isFirm, type Market } from '../market/market.ts';
import type { Series } from '../market/series.ts';
import { todaysChange } from '../market/today.ts';
import { CATALOGUE, type MeasureName } from '../measures/catalogue.ts';
import type { QuoteBehind } from '../messages/alerts.ts';
import { groupsOf, SYSTEM } from '../messages/universe.ts';

export interface Source {
  instrument: string;
  kind: QuoteBehind['kind'];
  series: Series;
}

export function membersOf({ firms }: Market, subject: string): FirmState[] {
  return firms.filter((firm) => subject === SYSTEM || groupsOf(firm).includes(subject));
}

/** An instrument's quoted series that a measure is computed from. */
export function sourcesOf(market: Market, measure: MeasureName, id: string): Source[] {
  const instrument = market.instruments.get(id);
  if (!instrument) return [];
  const { inputs } = CATALOGUE[measure];
  const price: Source = { instrument: id, kind: 'price', series: instrument.price };
  if (!inputs.includes('spreads') || !isFirm(instrument)) return [price];
  const spread: Source = { instrument: id, kind: 'spread', series: instrument.spread };
  return inputs.includes('prices') ? [spread, price] : [spread];
}

/** A group's firms whose price has fallen today, the largest fall first. */
export function largestFalls(market: Market, subject: string): { firm: string; fall: number }[] {
  return membersOf(market, subject)
    .map(({ id, price }) => ({ firm: id, fall: -todaysChange(market, price) }))
    .filter(({ fall }) => fall > 0)
    .sort((a, b) => b.fall - a.fall);
}
