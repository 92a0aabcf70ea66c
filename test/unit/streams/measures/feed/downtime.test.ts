import { expect, it } from 'vitest';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf, simulatedDays } from '../../../../support/simulated-market.ts';

it('marks what stands on a close that was cut off, and reports it for ten closes', () => {
  const days = simulatedDays(['A', 'B'], 311);
  const fold = foldOf(testUniverse(['A', 'B'], ['price', 'mes', 'doubtful_closes']));
  closeAll(fold, days.slice(0, 300));
  const [cut, ...later] = days
    .slice(300)
    .map(({ date, prices }, day) =>
      fold.push({
        type: 'close',
        date,
        quotes: quotesOf(prices),
        facts: [],
        warmUp: false,
        cutOff: day === 0 ? ['A'] : [],
      }),
    );
  expect(
    cut
      .filter(({ status }) => status === 'cut_off')
      .map(({ measure, subject }) => `${measure} ${subject}`),
  ).toEqual(['price A', 'mes A', 'mes system']);
  expect(
    later.slice(-2).map((readings) => readingOf(readings, 'doubtful_closes', 'system').value),
  ).toEqual([1, 0]);
});
