import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../platform/errors.ts';
import { type Grid, isFilled } from './grid.ts';
import { checkLimit } from './limits.ts';
import type { ReadOptions } from './options.ts';
import { decodeText } from './text.ts';

/** The comma comes late, as it also stands inside numbers and names. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 200;
const SEPARATOR_HINT = /^"?sep=(.)"?[^\S\n]*(?=\n)/i;

export function readDelimited(bytes: Uint8Array, source: string, options: ReadOptions): Grid {
  const decoded = decodeText(bytes, source, options.encoding);
  const hinted = SEPARATOR_HINT.exec(decoded.text)?.[1];
  const text = hinted ? decoded.text.replace(SEPARATOR_HINT, '') : decoded.text;

  const separator = options.separator ?? hinted ?? findSeparator(text.split('\n', SAMPLE_LINES));
  checkCells(text, separator, source);

  const grid: Grid = { source, rows: [], rowNumbers: [], separator, notes: decoded.notes };
  let lastLine = 0;
  const take = (record: string[], line: number): null => {
    lastLine = line;
    checkLimit('columns', record.length, source);
    const cells = record.map(cleanCell);
    if (!cells.some(isFilled)) return null;
    grid.rows.push(cells);
    grid.rowNumbers.push(line);
    return null;
  };
  const body = separator === ' ' ? text.replace(/[ \t]+/g, ' ').replace(/^ | $/gm, '') : text;
  // Most files quote nothing, and splitting is many times faster than parsing.
  if (!/["\r]/.test(body)) {
    body.split('\n').forEach((line, at) => take(line.split(separator), at + 1));
    return grid;
  }
  try {
    parse(body, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: separator !== '\t' && separator !== ' ',
      on_record: (record: string[], { lines }) => take(record, lines),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(
      `${source}, row ${lastLine + 1}: a quotation mark opens a cell and does not close it. ` +
        'Close or remove it.',
    );
  }
  return grid;
}

/** The first separator that most lines with a digit have outside quotation marks. */
export function findSeparator(sample: readonly string[], mayBeOneColumn = true): string {
  const lines = sample.map((line) => line.replace(/"[^"]*"/g, '"0"').trim()).filter(Boolean);
  const withDigits = lines.filter((line) => /\d/.test(line) && !line.startsWith('#'));
  const body = withDigits.length > 0 ? withDigits.slice(withDigits.length >> 1) : lines;
  const isUsual = (pattern: (line: string) => boolean): boolean =>
    body.filter(pattern).length * 2 >= body.length;
  const isOneColumn =
    isUsual((line) => /^[-+−]?[\d.]+,\d+(e[-+]?\d+)?%?$/i.test(line)) &&
    !lines.some((line) => /^[^,]*[a-df-z][^,]*,\S/i.test(line));
  if (isOneColumn && mayBeOneColumn) return ';';
  const found = SEPARATORS.find((mark) => isUsual((line) => line.includes(mark)));
  return found ?? (isUsual((line) => /\S +"?[-+]?\.?\d/.test(line)) ? ' ' : ',');
}

/** Drops padding, invisible marks, and the ="…" that keeps a spreadsheet from converting text. */
export function cleanCell(cell: string): string {
  if (/^[\w.-]*$/.test(cell)) return cell;
  return cell
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .trim()
    .replace(/^=?"([^"]*)"$/, '$1')
    .replace(/^'(?=[=+\-@]|(?!000)\d[\d.,:/ -]*$)/, '')
    .normalize();
}

function checkCells(text: string, separator: string, source: string): void {
  let cells = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) cells++;
  checkLimit('cells', cells, source);
}
