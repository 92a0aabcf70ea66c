import { findColumn, type Table } from '../../files/index.ts';
import { isMissing } from '../../files/number-text.ts';
import { ID_HEADINGS } from './long-rows.ts';
import type { Material } from './series.ts';
import { sectorNamed, slugOf } from './vocabulary.ts';

/** The firms of an undated table that gives their sectors or regions. */
export function firmsListedIn(table: Table): Material['firms'] | undefined {
  if (table.dateColumn !== undefined) return undefined;
  const id = findColumn(table, ...ID_HEADINGS);
  const name = findColumn(table, 'name', 'company');
  const sector = findColumn(table, 'sector', 'industry', 'group');
  const region = findColumn(table, 'region', 'country');
  if (id === undefined || (sector ?? region) === undefined) return undefined;
  return table.rows.map((row) => {
    const text = (column?: number): string =>
      column === undefined || isMissing(row[column]) ? '' : String(row[column]);
    return {
      id: String(row[id]),
      name: text(name) || String(row[id]),
      sector: sectorNamed(text(sector)) || undefined,
      region: slugOf(text(region)) || undefined,
    };
  });
}
