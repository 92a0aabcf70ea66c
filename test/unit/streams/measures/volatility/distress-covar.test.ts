import { expect, it } from 'vitest';
import { readingOf } from '../../../../support/fold.ts';
import {
  DAYS,
  foldTo,
  LATER_DAY,
  quotesWithSpreads,
  WINDOW_DAYS,
} from '../../../../support/volatility-market.ts';

const measures = ['covar_distress'];

it('warms up until half the window has both residuals', () => {
  const { closes } = foldTo(WINDOW_DAYS / 2, { measures, minimumDays: 50 });
  const statuses = closes.slice(-2).map((close) => readingOf(close, 'covar_distress', 'A').status);
  expect(statuses).toEqual(['warming_up', 'ok']);
});

it("follows a firm's tick for that firm, and the market's for all", () => {
  const { fold } = foldTo(LATER_DAY, { measures });
  const { date, prices } = DAYS[LATER_DAY + 1];
  const before = fold.frame(date, 0.1, quotesWithSpreads(prices));
  const ownTick = fold.frame(date, 0.2, [{ instrument: 'A', price: 0.5 * prices.A }]);
  const marketTick = fold.frame(date, 0.3, [{ instrument: 'MKT', price: 0.8 * prices.MKT }]);
  const subjectsOf = (readings) => readings.map(({ subject }) => subject);
  expect([subjectsOf(ownTick), subjectsOf(marketTick)]).toEqual([['A'], subjectsOf(before)]);
  expect(marketTick[0].value).toBeGreaterThan(2 * before[0].value);
});
