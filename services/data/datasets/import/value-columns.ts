import type { IsoDate } from '../../../../streams/dates.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import { isDateLike } from '../../files/date-text.ts';
import { isDateWord } from '../../files/find-body.ts';
import { nameKey } from '../../files/grid.ts';
import { cellError, dateColumn, type Table } from '../../files/index.ts';
import { isErrorText, isMissing, isNumeric } from '../../files/number-text.ts';
import type { DatasetOptions } from '../dataset.ts';
import type { Label } from './column-labels.ts';
import { type Series, seriesAt } from './series.ts';
import { roleOf } from './vocabulary.ts';

const COUNTER_HEADING = /^(|t|n|no|nr|id|obs|row|index|unnamed0)$/;
const CALENDAR_HEADING = /^(year|quarter|month|week|day|weekday|dayofweek)$/;

/** The columns of numbers, without remarks at the side, parts of the date or a count of the rows. */
export function valueColumns(
  table: Table,
  keyColumns: number[],
  options: DatasetOptions,
): number[] {
  const { rows, header, source } = table;
  const [texts, errors]: string[][] = [[], []];
  const columns = [...header.keys()].filter((column) => {
    const name = header[column];
    const role = roleOf(name);
    if (column === table.dateColumn || keyColumns.includes(column)) return false;
    if (role === 'published') return true;
    if (CALENDAR_HEADING.test(nameKey(name)) && !/^[A-Z]+$/.test(name)) return false;
    const first = rows.find((row) => !isMissing(row[column]))?.[column];
    const hasFailed = first === undefined && !role && rows.some((row) => isErrorText(row[column]));
    if (hasFailed || isErrorText(name)) {
      errors.push(name || String(column + 1));
      return false;
    }
    if (first === undefined) return name !== '';
    const isDates = isDateLike(first) && !isNumeric(first);
    if (isDates && (name === '' || isDateWord(name))) checkSameDates(table, column);
    // pandas writes its row labels first, with no heading.
    const isRowLabel = name === '' && column < (table.dateColumn ?? 0);
    if (isRowLabel || isCounter(table, column)) return false;
    if (!isDates && rows.some((row) => isNumeric(row[column]))) return true;
    if (name && !role) texts.push(name);
    return role !== undefined && role !== 'unused';
  });
  if (texts.length > 0)
    options.warn(`${source}: columns left out, as they hold no numbers: ${someOf(texts)}.`);
  if (errors.length > 0)
    options.warn(
      `${source}: columns left out, as their download failed: ${someOf([...new Set(errors)])}.`,
    );
  return columns;
}

function isCounter({ header, rows }: Table, column: number): boolean {
  const first = Number(rows[0][column]);
  return (
    COUNTER_HEADING.test(nameKey(header[column])) &&
    rows.every(
      ({ [column]: cell }, at) =>
        /^\d+$/.test(String(cell)) && Math.abs(Number(cell) - first) === at,
    )
  );
}

/** Numbers that follow a column of other dates would be read under the wrong ones. */
function checkSameDates(table: Table, column: number): void {
  if (!table.rows.some((row) => isNumeric(row[column + 1]))) return;
  const dates = dateColumn(table, table.dateColumn ?? column);
  const row = dateColumn(table, column, { optional: true }).findIndex(
    (date, at) => date && date !== dates[at],
  );
  if (row < 0) return;
  const problem = `this row is also dated ${dates[row]}. Head each column of dates Date, or keep only one.`;
  throw cellError(table, row, column, problem);
}

export function readColumn(table: Table, { column, role }: Label, dates: IsoDate[]): Series {
  return role === 'published'
    ? publicationSeries(table, column, dates)
    : seriesAt(table, column, dates, 'price');
}

export function publicationSeries(table: Table, column: number, dates: IsoDate[]): Series {
  const published = dateColumn(table, column, { optional: true });
  const early = published.findIndex((date, row) => date !== '' && date < dates[row]);
  if (early >= 0) {
    throw cellError(
      table,
      early,
      column,
      `this is before the period ends, on ${dates[early]}. Correct it.`,
    );
  }
  const { source, rowNumbers, header } = table;
  const values = Float64Array.from(published, (date) => Date.parse(date));
  return {
    instrument: '',
    aliases: [],
    field: 'published',
    dates,
    values,
    source,
    rowNumbers,
    column: header[column],
  };
}
