import { levelOf, marketIndex, priceOf, spreadOf } from '../../market/market.ts';
import type { Series } from '../../market/series.ts';
import type { NewestQuote } from '../../messages/rest/models.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';

/** The quotes themselves, so that they can be charted and ruled on like any other measure. */
export const quoteLevels: MeasureOperator<null> = {
  name: 'quotes',
  measures: ['price', 'spread'],
  start: () => null,
  close: (_, step) => publishLevels(step),
  frame: (_, step) => publishLevels(step),
  inspect: (_, { instruments, firms }) => {
    const spreads = new Map(firms.map(({ id, spread }) => [id, spread]));
    return {
      quotes: Array.from(instruments.values(), ({ id, price }) => ({
        instrument: id,
        price: newestOf(price),
        spread: newestOf(spreads.get(id)),
      })),
    };
  },
};

function newestOf(series: Series | undefined): NewestQuote | null {
  const value = series?.live ?? series?.close;
  if (series?.quotedAt === undefined || value === undefined) return null;
  const missedCloses = series.live === undefined ? series.missedCloses : 0;
  return { value, time: new Date(series.quotedAt).toISOString(), missedCloses };
}

function publishLevels(step: Step): void {
  const { market } = step;
  const index = marketIndex(market);
  if (index && step.priceMoved(index.id))
    step.publish('price', index.id, levelOf(market, index.price));
  for (const firm of market.firms) {
    if (step.priceMoved(firm.id)) step.publish('price', firm.id, priceOf(market, firm));
    if (step.spreadMoved(firm.id)) step.publish('spread', firm.id, spreadOf(market, firm));
  }
}
