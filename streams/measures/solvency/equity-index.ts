import type { Market } from '../../market/market.ts';
import type { Series } from '../../market/series.ts';
import type { Outcome } from '../../messages/statuses.ts';
import { eiopaWeights } from './eiopa-basket.ts';

/** Outlasts any exchange's holidays, yet a component whose feed has died is noticed. */
export const COMPONENT_CARRY_DAYS = 22;

export interface Component {
  id: string;
  /** The weights add up to 1. */
  weight: number;
  price: Series;
}

/** The index behind the symmetric adjustment. */
export interface EquityIndex {
  /** True if the universe's market stands in, for want of a weighted index. */
  isProxy: boolean;
  components: Component[];
  /** Closes for which a missing level is carried forward. */
  carryDays: number;
}

export function equityIndexOf({ universe, instruments }: Market): Outcome<EquityIndex> {
  const { index } = universe.settings.solvency;
  const isProxy = index === 'market';
  const weights = isProxy
    ? [{ instrument: universe.market ?? '', weight: 1 }]
    : index === 'eiopa'
      ? eiopaWeights(instruments.keys())
      : index;
  const total = weights.reduce((sum, { weight }) => sum + weight, 0);
  const components: Component[] = [];
  for (const { instrument: id, weight } of weights) {
    const price = instruments.get(id)?.price;
    if (!price) return 'no_quote';
    components.push({ id, weight: weight / total, price });
  }
  const carryDays = Math.max(universe.settings.carryDays, isProxy ? 0 : COMPONENT_CARRY_DAYS);
  return { isProxy, components, carryDays };
}

/** The components' newest levels, each times its scale, added up. */
export function currentLevel(index: EquityIndex, scales: readonly number[]): Outcome {
  let level = 0;
  for (const [position, { price }] of index.components.entries()) {
    const newest = price.live ?? price.close;
    if (newest === undefined) return 'no_quote';
    if (price.live === undefined && price.missedCloses > index.carryDays) return 'stale';
    level += scales[position] * newest;
  }
  return level;
}
