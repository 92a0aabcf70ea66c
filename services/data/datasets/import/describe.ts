import { groupBy } from '../../../platform/group-by.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import type { DatasetOptions } from '../dataset.ts';
import { FIELDS } from './content.ts';
import type { Field, Series } from './series.ts';

export function fieldName(field: Field): string {
  const content = Object.entries(FIELDS).find(([, known]) => known === field)?.[0];
  return content?.replace('-', ' ') ?? 'publication dates';
}

/** Says what was understood of each table. */
export function describeSeries(all: Series[], options: DatasetOptions): void {
  if (!options.describe) return;
  for (const series of groupBy(all, ({ source, field }) => `${source} ${field}`).values()) {
    const [{ source, field, column, instrument }] = series;
    const dates = [...new Set([...new Set(series.map((one) => one.dates))].flat())].sort();
    const of = field === 'rate' ? '' : ` of ${someOf(series.map((one) => one.instrument))}`;
    const isOneColumn = column !== instrument && series.every((one) => one.column === column);
    options.describe(
      `${source}: ${fieldName(field)}${of}${isOneColumn ? ` (column ${column})` : ''}, ` +
        `${dates.length} dates from ${dates[0]} to ${dates[dates.length - 1]}`,
    );
  }
}
