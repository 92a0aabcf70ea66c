import { expect, it } from 'vitest';
import { withChanges } from '../../../../../../services/analysis/studies/procyclicality/rows.ts';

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
