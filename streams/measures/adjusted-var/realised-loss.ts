import { type FirmState, levelOf, type Market } from '../../market/market.ts';
import { changesOf } from '../../market/series.ts';
import { isAbsent, type Outcome } from '../../messages/statuses.ts';
import { SYSTEM } from '../../messages/universe.ts';
import type { MeasureOperator } from '../operator.ts';
import { booksOf, coverageOf, meanByValue } from './books.ts';

/** What the adjusted VaR of one horizon ago is tested against. */
export const realisedLoss: MeasureOperator<null> = {
  name: 'realised-loss',
  measures: ['realised_loss'],
  start: () => null,
  close(_, step) {
    for (const position of booksOf(step.market).flatMap(({ positions }) => positions)) {
      const { subject, holdings } = position;
      const losses = holdings.map((holding) => ({
        ...holding,
        loss: lossOn(step.market, holding.firm),
      }));
      const counted = losses.filter(({ loss }) => !isAbsent(loss));
      const reason = subject === SYSTEM ? 'no_firms' : losses[0].loss;
      const outcome =
        counted.length > 0 ? meanByValue(counted, ({ loss }) => Number(loss)) : reason;
      step.publish('realised_loss', subject, outcome, { coverage: coverageOf(position, counted) });
    }
  },
};

/**
 * 1 − bid/(the mid one horizon ago), with the mid for a missing bid. A firm that left meanwhile
 * counts at its last quote, or a backtest would miss the very losses that matter.
 */
function lossOn(market: Market, { price, bidAsk, exited }: FirmState): Outcome {
  const { horizonDays } = market.universe.settings.adjustedVar;
  if (exited && price.missedCloses > horizonDays) return 'exited';
  const level = levelOf(market, price);
  if (isAbsent(level) && !(exited && level === 'stale')) return level;
  if (price.listedDays <= horizonDays) return 'warming_up';
  const growth = changesOf(price, price.returns.length - horizonDays).reduce(
    (product, each) => product * (1 + (each || 0)),
    1,
  );
  const width = levelOf(market, bidAsk);
  return 1 - growth * (isAbsent(width) ? 1 : 1 - width / 2);
}
