import { todaysChange } from '../../market/today.ts';
import type { MeasureOperator } from '../operator.ts';
import { watchedIn } from './missing-quotes.ts';

/** No rule on risk looks at a rise, so a reverse split that was not told would pass unseen. */
export const priceMultiple: MeasureOperator<null> = {
  name: 'price_multiple',
  measures: ['price_multiple'],
  start: () => null,
  close(_, step) {
    for (const { id, price } of watchedIn(step.market)) {
      step.publish('price_multiple', id, 1 + (todaysChange(step.market, price) || 0));
    }
  },
};
