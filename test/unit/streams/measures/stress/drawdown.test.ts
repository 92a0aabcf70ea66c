import { expect, it } from 'vitest';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf, simulatedDays } from '../../../../support/simulated-market.ts';

it('is the fall from the highest of the last 250 closes, whatever splits came since', () => {
  const days = simulatedDays(['A'], 300);
  const { date } = days.pop();
  [days.at(-250).prices.A, days.at(-249).prices.A] = [5_000, 1_000];
  const fold = foldOf(testUniverse(['A'], ['drawdown']));
  closeAll(fold, days);
  fold.facts([{ type: 'split', instrument: 'A', date, ratio: 4 }]);
  const quotes = quotesOf({ A: 100 });
  for (const readings of [fold.frame(date, 0.5, quotes), fold.close(date, quotes)]) {
    expect(readingOf(readings, 'drawdown', 'A').value).toBeCloseTo(1 - 100 / 250, 12);
  }
});
