import { expect, it } from 'vitest';
import { onEveryWeekday } from '../../../../../services/data/datasets/every-weekday.ts';
import { emptyColumns } from '../../../../../services/data/datasets/panel.ts';

it('carries values over gaps and weekends, but not before a series or after it', () => {
  const columns = emptyColumns();
  columns.price.set('A', Float64Array.of(1, 2, 3, 4));
  columns.price.set('B', Float64Array.of(NaN, 5, NaN, NaN));
  const dates = ['2024-01-04', '2024-01-06', '2024-01-09', '2024-01-11'];
  const filled = onEveryWeekday({ universe: { calendar: {} }, dates, columns });
  expect(filled.dates.map((date) => date.slice(8))).toEqual(['04', '05', '08', '09', '10', '11']);
  expect([...filled.columns.price.get('A')]).toEqual([1, 1, 2, 3, 3, 4]);
  expect([...filled.columns.price.get('B')]).toEqual([NaN, NaN, 5, NaN, NaN, NaN]);
});
