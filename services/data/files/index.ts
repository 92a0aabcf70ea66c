import { InputError } from '../../platform/errors.ts';
import { readBytes, sourceName } from './bytes.ts';
import { readDelimited } from './delimited.ts';
import { findTable } from './find-table.ts';
import { nameKey } from './grid.ts';
import { isNumeric } from './number-text.ts';
import type { ReadOptions } from './options.ts';
import type { Table } from './table.ts';
import type { Sheet } from './workbook.ts';

export { dateColumn } from './date-column.ts';
export { numberColumn } from './number-column.ts';
export type { ReadOptions } from './options.ts';
export { cellError, findColumn, NoData, requireColumn, type Table, textColumn } from './table.ts';

const ZIP = 'PK\x03\x04';
const OLD_OFFICE = '\xd0\xcf\x11\xe0';

/** The one table in a text file, a gzip of one, or a workbook. The path `-` is standard input. */
export async function readTable(path: string, options: ReadOptions = {}): Promise<Table> {
  const sheets = await sheetsIn(await readBytes(path), sourceName(path), options);
  let table: Table | undefined;
  for (const sheet of sheets) {
    const grid = sheet.read();
    // A sheet of remarks does not count.
    if (sheets.length > 1 && !grid.rows.some((row) => row.some(isNumeric))) continue;
    if (table) {
      throw new InputError(`${path}: it has the sheets ${namesOf(sheets)}. Pick one with --sheet.`);
    }
    table = findTable(grid, options);
  }
  return table ?? findTable(sheets[0].read(), options);
}

/** A file's sheets, whatever its name ends in. */
export async function sheetsIn(
  bytes: Buffer,
  file: string,
  options: ReadOptions,
): Promise<Sheet[]> {
  const signature = bytes.toString('latin1', 0, 4);
  if (signature === OLD_OFFICE) {
    throw new InputError(
      `${file}: this is an old .xls workbook, or one with a password. Save it as a plain .xlsx.`,
    );
  }
  if (signature !== ZIP) return [{ read: () => readDelimited(bytes, file, options) }];
  const { openWorkbook } = await import('./workbook.ts');
  const sheets = openWorkbook(bytes, file);
  if (options.sheet === undefined) return sheets;
  const wanted = nameKey(options.sheet);
  const sheet = sheets.find(({ name = '' }) => nameKey(name) === wanted);
  if (sheet) return [sheet];
  throw new InputError(`${file}: it has no sheet ${options.sheet}, only ${namesOf(sheets)}.`);
}

function namesOf(sheets: Sheet[]): string {
  return sheets.map(({ name }) => name).join(', ');
}
