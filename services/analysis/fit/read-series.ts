// What `fit` takes from a file or a folder: the series that a dataset would have, as they are written.
import { statSync } from 'node:fs';
import { addDays } from '../../../streams/dates.ts';
import { adjustedClose } from '../../../streams/messages/facts.ts';
import type { DatasetOptions } from '../../data/datasets/dataset.ts';
import type { Origin } from '../../data/datasets/import/content.ts';
import { datesOf, type Series, seriesAt } from '../../data/datasets/import/series.ts';
import { seriesAsWritten } from '../../data/datasets/import/table-series.ts';
import { tablesIn } from '../../data/datasets/import/vendors/index.ts';
import { stemOf } from '../../data/datasets/import/vocabulary.ts';
import { mended } from '../../data/datasets/mended.ts';
import type { Panel } from '../../data/datasets/panel.ts';
import { readBytes, sourceName } from '../../data/files/bytes.ts';
import { findColumn, NoData, sheetsIn, type Table } from '../../data/files/index.ts';
import { isNumeric } from '../../data/files/number-text.ts';

export interface SeriesOptions extends DatasetOptions {
  columns?: string[];
}

/** Undated rows are given days from here on, which only keep them in order. */
export const UNDATED_START = '3000-01-01';

export function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** A file's prices or returns or, if it has none, whatever else it has. */
export async function seriesInFile(path: string, options: SeriesOptions): Promise<Series[]> {
  const sheets = await sheetsIn(await readBytes(path), sourceName(path), options);
  const isOnlySheet = sheets.length === 1;
  const origin = { stem: stemOf(sourceName(path)), isOnlySheet, isOnlyTable: isOnlySheet };
  const refusals: NoData[] = [];
  const [dated, undated]: Series[][] = [[], []];
  for (const found of sheets.flatMap((sheet) => tablesIn(sheet.read(), options))) {
    try {
      const table = found.read();
      if (table.dateColumn === undefined && dated.length > 0) continue;
      const series = seriesInTable(table, { ...origin, instrument: found.name }, options);
      (table.dateColumn === undefined ? undated : dated).push(...series);
    } catch (error) {
      if (!(error instanceof NoData)) throw error;
      refusals.push(error);
    }
  }
  const all = dated.length > 0 ? dated : undated;
  if (all.length === 0 && refusals.length > 0) throw refusals[0];
  const quoted = all.filter(({ field }) => field === 'price' || field === 'return');
  return quoted.length > 0 ? quoted : all;
}

function seriesInTable(given: Table, origin: Origin, options: SeriesOptions): Series[] {
  for (const note of given.notes) options.warn(`${given.source}: ${note}.`);
  const table = withDatesAndNames(given, options);
  if (table.header.length === 1) return [];
  // A column that is asked for by its heading is fitted, whatever it holds.
  const columns = options.columns?.map((name) => findColumn(table, name)) ?? [undefined];
  if (origin.isOnlyTable && columns.every((column) => column !== undefined)) {
    const dates = datesOf(table);
    if (new Set(dates).size === dates.length)
      return [...new Set(columns)].map((column) => seriesAt(table, column, dates, 'price'));
  }
  const series = seriesAsWritten(table, origin, options);
  const isAlone = series.length === 1 && origin.isOnlyTable && origin.instrument === undefined;
  return isAlone && !options.columns ? [{ ...series[0], instrument: series[0].column }] : series;
}

/** Returns often come with no dates or no header, or beside a count of the rows. */
function withDatesAndNames(table: Table, { warn }: SeriesOptions): Table {
  const { dateColumn, source } = table;
  const header = table.header.map((name, at) => name || `column ${at + 1}`);
  const kept = [...header.keys()].filter((column) => {
    if (column === dateColumn) return false;
    if (!isCounter(table.rows.map((row) => row[column]))) return true;
    warn(`${source}: left out ${header[column]}, as it counts the rows.`);
    return false;
  });
  const withDate = <Value>(date: Value, row: Value[]): Value[] => [
    date,
    ...kept.map((at) => row[at]),
  ];
  const headings = (table.headings.length > 1 ? table.headings : [header]).map((row) =>
    withDate(dateColumn === undefined ? 'Date' : row[dateColumn], row),
  );
  return {
    ...table,
    header: withDate(dateColumn === undefined ? 'Date' : header[dateColumn], header),
    headings,
    rows: table.rows.map((row, at) => withDate(row[dateColumn ?? -1] ?? at, row)),
    dateColumn: 0,
    dates:
      dateColumn === undefined ? table.rows.map((_, at) => addDays(UNDATED_START, at)) : undefined,
  };
}

/** Whole numbers that rise, or fall, in every row. */
function isCounter(cells: (string | number)[]): boolean {
  const direction = Math.sign(Number(cells[1]) - Number(cells[0]));
  return cells.every(
    (cell, row) =>
      isNumeric(cell) &&
      Number.isInteger(Number(cell)) &&
      (row === 0 || direction * (Number(cell) - Number(cells[row - 1])) > 0),
  );
}

/** A dataset's prices, with its mends made and its splits and dividends allowed for. */
export function adjustedPrices(given: Panel): Series[] {
  const { columns, dates, actions = [], universe } = mended(given);
  const rowNumbers = dates.map((_, at) => at + 2);
  return Array.from(columns.price, ([instrument, closes]) => {
    const values = closes.slice();
    for (const action of actions.filter((each) => each.instrument === instrument).toReversed()) {
      const eve = closes.findLastIndex((close, at) => close > 0 && dates[at] < action.date);
      const factor = adjustedClose(closes[eve], action) / closes[eve];
      for (let at = 0; at <= eve; at++) values[at] *= factor;
    }
    const place = { source: universe.name, column: instrument, rowNumbers };
    return { instrument, aliases: [], field: 'price', dates, values, ...place };
  });
}
