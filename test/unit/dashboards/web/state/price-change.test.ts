import { expect, it } from 'vitest';
import { priceChangeOf } from '../../../../../dashboards/web/state/price-change.ts';

it.each([
  ['a collapse', [100, 40], [0.5, 0.8], -0.6],
  ['a fall with no drawdown to go by', [100, 40], undefined, -0.6],
  ['a fall of 5% on the day of a split', [100, 47.5], [0.2, 0.24], -0.05],
  ['a reverse split', [1, 10], [0.9, 0.9], 0],
  ['a leap to a new high', [100, 140], [0.02, 0], 0.4],
  ['a day when an old peak leaves the window', [100, 99], [0.6, 0.1], -0.01],
])('measures %s', (_, prices, drawdowns, change) => {
  expect(priceChangeOf(prices, drawdowns)).toBeCloseTo(change, 12);
});
