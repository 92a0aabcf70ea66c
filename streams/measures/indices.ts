import type { Market } from '../market/market.ts';
import { isAbsent } from '../messages/statuses.ts';
import { CATALOGUE, type MeasureName } from './catalogue.ts';
import { equityIndexOf } from './solvency/equity-index.ts';

/** The indices that a measure is computed from. */
export function indicesOf(market: Market, measure: MeasureName): string[] {
  const { inputs } = CATALOGUE[measure];
  if (inputs.includes('market')) return [market.universe.market ?? ''];
  // The corridor follows the calendar alone.
  if (!inputs.includes('equity_index') || measure === 'symmetric_adjustment_bound') return [];
  const index = equityIndexOf(market);
  return isAbsent(index) ? [] : index.components.map(({ id }) => id);
}
