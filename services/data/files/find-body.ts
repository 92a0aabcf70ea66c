import { isDateLike, parseCount } from './date-text.ts';
import { type Cell, type Grid, isFilled, nameKey } from './grid.ts';
import { isMissing, isNumeric } from './number-text.ts';

/** The rows of data, from `start` up to but not including `end`. */
export interface Body {
  start: number;
  end: number;
  dateColumn?: number;
}

const DATE_WORD =
  /^((trade|trading|price|observation|asof|report|exchange|data)?(dates?|datum|data|fecha)|(dly)?caldt|(trade|trading|business)?day|tag|handelstag|stichtag|seance|dt|time|datetime|timestamp|(fiscal)?(period|quarter|date)end(ing|ed|date)?|period|timeperiod|quarter|month|dtyyyymmdd|日付|日期)(utc|gmt)?$/;
const SUMMARY_WORD = /^(total|sum|summe|average|mean|source|quelle|notes?|copyright)\b|^[#©]/i;
const SAMPLE_ROWS = 24;

export function isDateWord(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && DATE_WORD.test(nameKey(cell));
}

export function filledCells(row: readonly Cell[]): number {
  return row.filter(isFilled).length;
}

export function findBody({ rows }: Grid): Body {
  const dateColumn = findDateColumn(rows);
  return dateColumn === undefined ? undatedBody(rows) : datedBody(rows, dateColumn);
}

/** The column with dates in most rows. One that is headed as such comes first, then the leftmost. */
function findDateColumn(rows: Cell[][]): number | undefined {
  const stride = Math.ceil(rows.length / SAMPLE_ROWS);
  const sample = rows.filter((row, at) => at % stride === 0 && filledCells(row) > 1);
  const top = rows.slice(0, 100);
  const width = Math.max(0, ...sample.map((row) => row.length));
  let [best, bestScore] = [undefined as number | undefined, 0];
  for (let column = 0; column < width; column++) {
    const isHeaded = top.some((row) => isDateWord(row[column]));
    const dates = sample.filter(({ [column]: cell }) => {
      // An amount can look like 20080915, so only the leading columns may be dated like that.
      if (isNumeric(cell)) return isHeaded ? isDated(cell) : column < 3 && isDateLike(cell);
      return isDateLike(cell);
    }).length;
    if (dates === 0 || (!isHeaded && dates * 2 < sample.length)) continue;
    const score = (isHeaded ? 2 : 1) + (dates * 2 >= sample.length ? 2 : 0);
    if (score > bestScore) [best, bestScore] = [column, score];
  }
  return best;
}

function isDated(cell: Cell | undefined): boolean {
  return isDateLike(cell) || (cell !== undefined && parseCount(cell) !== undefined);
}

function datedBody(rows: Cell[][], dateColumn: number): Body {
  // A row of numbers with a mistyped date is data, so that it is reported and not skipped.
  const isData = (row: Cell[]): boolean =>
    isDated(row[dateColumn]) ||
    (/\d/.test(String(row[dateColumn] ?? '')) &&
      !SUMMARY_WORD.test(String(row[dateColumn])) &&
      row.filter(isNumeric).length * 2 >= filledCells(row));
  const isTitle = (at: number): boolean =>
    !rows[at].some((cell, column) => column !== dateColumn && isNumeric(cell)) &&
    rows.slice(at + 1, at + 20).some((row) => isDateWord(row[dateColumn]));
  // Whatever stands undated above the header is a summary, such as volumes by price range.
  const header = rows.findIndex((row) => isDateWord(row[dateColumn]) || isDated(row[dateColumn]));
  const first = isDateWord(rows[header]?.[dateColumn]) ? header : 0;
  const start = rows.findIndex((row, at) => at >= first && isData(row) && !isTitle(at));
  const isLast = (row: Cell[]): boolean =>
    isData(row) || (!isFilled(row[dateColumn]) && row.filter(Boolean).every(isNumeric));
  return { start: Math.max(start, 0), end: rows.findLastIndex(isLast) + 1, dateColumn };
}

function undatedBody(rows: Cell[][]): Body {
  const widths = rows
    .slice(0, 200)
    .map(filledCells)
    .sort((a, b) => a - b);
  const width = widths[Math.floor(widths.length * 0.75)];
  const isFull = (row: Cell[]): boolean => filledCells(row) * 2 > width;
  const isData = (row: Cell[]): boolean =>
    isFull(row) &&
    (row.some(isNumeric) || row.every((cell) => isMissing(cell) && !/^#\s/.test(String(cell))));
  const first = rows.findIndex(isData);
  // A table of text alone has one header row.
  let start = first >= 0 ? first : rows.findIndex(isFull) + 1;
  const header = rows.findIndex(isFull);
  // Below the header, a row with any number is data, however little else it holds.
  while (start - 1 > header && rows[start - 1].some(isNumeric)) start--;
  const isFooter = (row: Cell[]): boolean => {
    const lead = String(row.find(isFilled));
    if (width === 1) return !isNumeric(lead) && !isMissing(lead) && /\p{L}.* /u.test(lead);
    if (filledCells(row) === 1) return !isNumeric(lead);
    return /^(total|sum|summe)$/i.test(lead) || (SUMMARY_WORD.test(lead) && !row.some(isNumeric));
  };
  return { start, end: rows.findLastIndex((row) => !isFooter(row)) + 1 };
}
