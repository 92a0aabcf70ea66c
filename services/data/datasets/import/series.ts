import type { IsoDate } from '../../../../streams/dates.ts';
import type { CorporateAction } from '../../../../streams/messages/facts.ts';
import type { Calendar, Firm, UniverseDescription } from '../../../../streams/messages/universe.ts';
import { InputError } from '../../../platform/errors.ts';
import { isDateWord } from '../../files/find-body.ts';
import { quoted } from '../../files/grid.ts';
import { dateColumn, NoData, numberColumn, type Table } from '../../files/index.ts';
import { placeOf } from '../../files/table.ts';
import type { Mend } from '../mend.ts';
import type { DailyField } from '../panel.ts';

export const SHEET_FIELDS = [
  'assets',
  'liabilities',
  'equity',
  'separateAccounts',
  'deposits',
  'technicalProvisions',
  'netIncome',
] as const;

export type SheetField = (typeof SHEET_FIELDS)[number];

/** `published` is a balance sheet's publication date, in ms since 1970. */
export type Field = DailyField | SheetField | 'published' | 'return';

/** One field of one instrument, as one table gives it: in any order, with NaN for no value. */
export interface Series {
  instrument: string;
  /** Other names that the table has for it, such as a vendor's code. */
  aliases: string[];
  field: Field;
  dates: IsoDate[];
  values: Float64Array;
  currency?: string;
  /** How many millions an amount of 1 is, if a heading or a title says. */
  millions?: number;
  /** A rate's term, if its name gives one. */
  termYears?: number;
  source: string;
  column: string;
  rowNumbers: number[];
}

/** All that was read, before it is put together. */
export interface RawDataset {
  series: Series[];
  /** What the files say of the universe. The rest is worked out from the series. */
  described: Partial<Omit<UniverseDescription, 'firms' | 'inputs' | 'calendar'>> & {
    calendar?: Partial<Calendar>;
  };
  firms: (Firm & { exit?: IsoDate })[];
  actions?: CorporateAction[];
  mends?: Mend[];
  settings?: object;
  /** True for a dataset folder, whose market, spacing and units were settled when it was made. */
  isSettled?: boolean;
}

export function placeIn({ source, rowNumbers, column }: Series, at: number): string {
  return `${source}, row ${rowNumbers[at]}, column ${column}`;
}

export function datesOf(table: Table): IsoDate[] {
  if (table.dates) return table.dates;
  if (table.dateColumn !== undefined) return dateColumn(table, table.dateColumn);
  const headed = table.header.findIndex((name) => isDateWord(name) && !/^time/i.test(name));
  if (headed >= 0) {
    const problem = `${quoted(table.rows[0][headed])} is not a date. Write dates as 2008-09-15.`;
    throw new NoData(`${placeOf(table, 0, headed)}: ${problem}`);
  }
  throw new NoData(
    `${table.source}: no column holds dates. Add one, headed Date. ` +
      '(Undated returns go to tailwatch fit, and ticks to tailwatch feed.)',
  );
}

export function seriesAt(table: Table, column: number, dates: IsoDate[], field: Field): Series {
  const { source, rowNumbers, header } = table;
  const values = numberColumn(table, column);
  const name = header[column] || String(column + 1);
  return { instrument: name, aliases: [], field, dates, values, source, column: name, rowNumbers };
}

/** A series for each column of a table whose layout is known: dates, then one instrument a column. */
export function wideSeries(table: Table, field: Field): Series[] {
  const dates = datesOf(table);
  return table.header.flatMap((name, column) => {
    if (column === table.dateColumn) return [];
    if (name) return [seriesAt(table, column, dates, field)];
    throw new InputError(
      `${table.source}: column ${column + 1} has no name. Add it to the header.`,
    );
  });
}

/** The rows of a series at these positions. */
export function rowsOf(series: Series, positions: readonly number[]): Series {
  return {
    ...series,
    dates: positions.map((at) => series.dates[at]),
    values: Float64Array.from(positions, (at) => series.values[at]),
    rowNumbers: positions.map((at) => series.rowNumbers[at]),
  };
}

/** Of the values that are neither missing nor zero; NaN if there are none. */
export function medianSize(values: ArrayLike<number>): number {
  const sizes = Float64Array.from(values, Math.abs).filter((size) => size > 0);
  return sizes.sort().at(sizes.length >> 1) ?? NaN;
}
