import { expect, it } from 'vitest';
import { withChanges } from '../../../../../services/analysis/studies/procyclicality/rows.ts';
import {
  lastCloses,
  quarterEnd,
  weekEnd,
} from '../../../../../services/analysis/studies/sampled-closes.ts';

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

it('takes no lag or change across a missing week, and keeps the longest run of a risk', () => {
  const weeks = ['2024-01-05', '2024-01-19', '2024-01-25', '2024-02-02'].map((date, at) => ({
    date,
    firm: 'system',
    values: { shock: 2 ** at, mes: 3 ** at },
  }));
  const column = (name) => withChanges(weeks, ['mes']).map(({ values }) => values[name]);
  expect(column('shock_lag')).toEqual([NaN, NaN, 2, 4]);
  expect(column('shock_change_lag')).toEqual([NaN, NaN, NaN, 2]);
  expect(column('mes')).toEqual([NaN, 3, 9, 27]);
  expect(column('mes_change')).toEqual([NaN, NaN, 6, 18]);
});
