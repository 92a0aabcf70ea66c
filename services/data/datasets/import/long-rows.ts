import type { IsoDate } from '../../../../streams/dates.ts';
import { groupBy } from '../../../platform/group-by.ts';
import { isDateLike } from '../../files/date-text.ts';
import { cellError, findColumn, type Table, textColumn } from '../../files/index.ts';
import { checkLimit } from '../../files/limits.ts';
import { isErrorText, isMissing, isNumeric } from '../../files/number-text.ts';
import type { Candidate } from './choose-series.ts';
import { rowsOf } from './series.ts';
import { currencyIn, currencyOfColumn, millionsIn, roleOf, tenorIn } from './vocabulary.ts';

const SAMPLE_ROWS = 1_000;
/** The models want the CDS on senior debt. */
const JUNIOR_TIER = /^(sub|jr|junior|pref)/i;

export const ID_HEADINGS = [
  'ticker',
  'symbol',
  'instrument',
  'id',
  'firm',
  'tic',
  'ric',
  'isin',
  'permno',
  'code',
  'security',
  'entity',
  'company',
  'name',
  'wertpapier',
  'titre',
];

/** A table that has a row for each date and instrument, and perhaps for each field or tenor. */
export interface LongRows {
  /** The columns that say what a row is about. */
  keyColumns: number[];
  /** Cuts whole columns into a piece for each instrument. */
  split(columns: Candidate[]): Candidate[];
}

export function splitLongRows(table: Table, dates: IsoDate[]): LongRows | undefined {
  const hasRepeats = new Set(dates).size < dates.length;
  const isText = (column: number): boolean =>
    !isMissing(table.rows[0][column]) &&
    table.rows
      .slice(0, SAMPLE_ROWS)
      .every(({ [column]: cell }) => !isNumeric(cell) && !isDateLike(cell));
  const keyNamed = (...names: string[]): number | undefined => {
    const column = findColumn(table, ...names);
    const isKey = (at: number): boolean =>
      isText(at) ||
      new Set(textColumn(table, at)).size === 1 ||
      (hasRepeats && table.header.some(roleOf));
    return column !== undefined && isKey(column) ? column : undefined;
  };
  const field = keyNamed('field', 'variable', 'item', 'attribute');
  const tenor = keyNamed('tenor', 'maturity', 'term');
  const currency = keyNamed('currency', 'ccy', 'curcdq', 'währung', 'devise');
  const tier = keyNamed('tier', 'seniority');
  const isFree = (column: number): boolean => ![field, tenor, currency, tier].includes(column);
  const firstText = table.header.findIndex(
    (_, column) => hasRepeats && isFree(column) && isText(column),
  );
  const id = keyNamed(...ID_HEADINGS) ?? (firstText < 0 ? undefined : firstText);
  if (id === undefined && field === undefined && tenor === undefined) return undefined;

  if (id !== undefined) checkLimit('firms', new Set(textColumn(table, id)).size - 1, table.source);
  const keyColumns = [id, field, tenor, currency, tier].filter((column) => column !== undefined);
  const textAt = (row: number, column?: number): string =>
    column === undefined ? '' : String(table.rows[row][column]);
  const groups = groupBy(dates.keys(), (row) => {
    if (id !== undefined && textAt(row, id) === '') {
      throw cellError(table, row, id, 'the instrument is missing. Fill it in, or remove the row.');
    }
    return keyColumns.map((column) => textAt(row, column)).join('\n');
  });
  const piece = (whole: Candidate, rows: number[]): Candidate => {
    const [name, fieldName, tenorName, currencyName] = [id, field, tenor, currency].map((column) =>
      textAt(rows[0], column),
    );
    // A melted wide table keeps its instruments in the column that pandas calls "variable".
    const isMelted = id === undefined && fieldName !== '' && !roleOf(fieldName);
    return {
      ...whole,
      series: rowsOf(whole.series, rows),
      names: name || isMelted ? [name || fieldName] : whole.names,
      role: fieldName && !isMelted ? (roleOf(fieldName) ?? 'unused') : whole.role,
      tenorYears: tenorName
        ? (tenorIn(tenorName) ?? Number(tenorName))
        : (whole.tenorYears ?? tenorIn(fieldName)),
      millions: millionsIn(fieldName) ?? whole.millions,
      currency: currencyName
        ? (currencyIn(currencyName) ?? currencyName.toUpperCase())
        : (currencyOfColumn(
            rows.map((row) => table.rows[row]),
            whole.column,
          ) ?? whole.currency),
    };
  };
  const hasFailed = (rows: number[], columns: Candidate[]): boolean => {
    const isError = columns.some(({ column }) => isErrorText(table.rows[rows[0]][column]));
    if (!isError || columns.some(({ series }) => rows.some((row) => series.values[row])))
      return false;
    table.notes.push(`left out ${textAt(rows[0], id)}, as its download failed`);
    return true;
  };
  return {
    keyColumns,
    split: (columns) =>
      [...groups.values()]
        .filter((rows) => !JUNIOR_TIER.test(textAt(rows[0], tier)) && !hasFailed(rows, columns))
        .flatMap((rows) => columns.map((whole) => piece(whole, rows))),
  };
}
