import { shareOfPeak } from '../../../models/stress/drawdown.ts';
import { isFirm, levelOf, pricedIn, priceOf } from '../../market/market.ts';
import { changesOf } from '../../market/series.ts';
import { pastDays, todaysChange } from '../../market/today.ts';
import { isAbsent } from '../../messages/statuses.ts';
import { oncePerDay } from '../once-per-day.ts';
import type { MeasureOperator } from '../operator.ts';
import type { Step } from '../step.ts';

export const drawdowns: MeasureOperator<null> = {
  name: 'drawdown',
  measures: ['drawdown'],
  start: () => null,
  close: publish,
  frame: publish,
};

function publish(_: null, step: Step): void {
  const { market } = step;
  const shares = sharesBeforeToday(market);
  pricedIn(market).forEach((instrument, position) => {
    if (!step.priceMoved(instrument.id)) return;
    const price = isFirm(instrument)
      ? priceOf(market, instrument)
      : levelOf(market, instrument.price);
    const share = shareOfPeak([todaysChange(market, instrument.price)], shares[position]);
    step.publish('drawdown', instrument.id, isAbsent(price) ? price : 1 - share);
  });
}

/** By returns and not by prices, so that a split is no fall. */
const sharesBeforeToday = oncePerDay((market) => {
  const end = pastDays(market);
  const start = Math.max(0, end + 2 - market.universe.settings.stress.drawdownDays);
  return pricedIn(market).map(({ price }) => shareOfPeak(changesOf(price, start, end)));
});
