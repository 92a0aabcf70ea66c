import { expect, it } from 'vitest';
import { lastCloses } from '../../../../../services/analysis/studies/sampled-closes.ts';
import { quarterEnd, weekEnd } from '../../../../../streams/dates.ts';

const closesOf = (dates, endOf, last = dates.length - 1) =>
  lastCloses(
    { dataset: { dates }, universe: { calendar: { weekdays: [1, 2, 3, 4, 5] } }, last },
    endOf,
  );

it('takes the last close of each period that is over', () => {
  // The 29th was Good Friday.
  const dates = ['2024-03-22', '2024-03-27', '2024-03-28', '2024-04-01', '2024-06-28'];
  expect(closesOf(dates, quarterEnd)).toEqual(['2024-03-28', '2024-06-28']);
  expect(closesOf(dates.slice(0, 4), weekEnd)).toEqual(['2024-03-22', '2024-03-28']);
  expect(closesOf(dates, weekEnd, 1)).toEqual(['2024-03-22']);
});
