import { type MonoTypeOperatorFunction, tap } from 'rxjs';
import { CATALOGUE } from '../catalogue/index.ts';
import type { Step } from './step.ts';

/**
 * Withholds the close readings of an instrument whose last tick was a spike that nothing confirmed:
 * they would be wrong if it was real. If that is the market, all that is measured against it goes.
 */
export function withholdUnconfirmed(): MonoTypeOperatorFunction<Step> {
  return tap(({ event, market, readings }) => {
    if (event.type !== 'close' || !event.unconfirmed?.length) return;
    const instruments = new Set(event.unconfirmed);
    const isMarketHeld = instruments.has(market.universe.market ?? '');
    readings.forEach(({ measure, subject, value }, position) => {
      const isAffected =
        subject.split('/').some((id) => instruments.has(id)) ||
        (isMarketHeld && CATALOGUE[measure].inputs.includes('market'));
      if (!isAffected || value === null) return;
      readings[position] = { measure, subject, value: null, status: 'unconfirmed' };
    });
  });
}
