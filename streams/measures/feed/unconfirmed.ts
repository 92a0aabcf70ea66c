import { type MonoTypeOperatorFunction, tap } from 'rxjs';
import { CATALOGUE } from '../catalogue.ts';
import { indicesOf } from '../indices.ts';
import type { Step } from '../step.ts';

/**
 * Withholds the close readings of an instrument whose last tick was a spike that nothing confirmed:
 * they would be wrong if it was real. If it is an index, all that is computed from it goes.
 */
export function withholdUnconfirmed(): MonoTypeOperatorFunction<Step> {
  return tap(({ event, market, readings }) => {
    if (event.type !== 'close' || !event.unconfirmed?.length) return;
    const instruments = new Set(event.unconfirmed);
    readings.forEach(({ measure, subject, value }, position) => {
      const sources = [...subject.split('/'), ...indicesOf(market, measure)];
      if (value === null || CATALOGUE[measure].data || !sources.some((id) => instruments.has(id)))
        return;
      readings[position] = { measure, subject, value: null, status: 'unconfirmed' };
    });
  });
}
