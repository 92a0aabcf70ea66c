import { expect, it } from 'vitest';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, quotesOf, simulatedDays } from '../../../../support/simulated-market.ts';

it('marks what stands on a close that was cut off, and reports it for 60 days', () => {
  const days = simulatedDays(['A', 'B'], 346);
  const fold = foldOf(testUniverse(['A', 'B'], ['price', 'mes', 'doubtful_closes']));
  closeAll(fold, days.slice(0, 300));
  const [cut, ...later] = days.slice(300).map(({ date, prices }, day) =>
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
  const ages = days
    .slice(301)
    .map(({ date }) => (Date.parse(date) - Date.parse(days[300].date)) / 86_400_000);
  expect(ages.at(-1)).toBeGreaterThan(60);
  expect(later.map((readings) => readingOf(readings, 'doubtful_closes', 'system').value)).toEqual(
    ages.map((age) => (age <= 60 ? 1 : 0)),
  );
});
