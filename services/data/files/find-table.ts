import { InputError } from '../../platform/errors.ts';
import { type Body, filledCells, findBody, isDateWord } from './find-body.ts';
import { type Cell, type Grid, isFilled, quoted } from './grid.ts';
import { checkLimit } from './limits.ts';
import { isMissing, isNumeric } from './number-text.ts';
import type { ReadOptions } from './options.ts';
import { NoData, type Table } from './table.ts';

/** Tells a grid's data from its titles, header rows and footers. */
export function findTable(grid: Grid, options: ReadOptions): Table {
  if (grid.rows.length === 0) throw new NoData(`${grid.source}: it is empty. Check the file.`);
  const body = findBody(grid);
  if (body.end <= body.start) {
    throw new NoData(`${grid.source}: it has no rows of data under a header. Check the file.`);
  }
  const filled = filledColumns(grid.rows.slice(body.start, body.end));
  const top = findHeaderTop(grid, body, filled);
  const headings = grid.rows.slice(top, body.start).map((row) => row.map(String));
  const header = chooseHeader(headings, filled, body.dateColumn);
  const notes = [...grid.notes];
  headings.forEach((row, at) => {
    const isLabelled = body.dateColumn !== undefined && !isMissing(row[body.dateColumn]);
    if (row === header || isLabelled || row.filter(isNumeric).length * 2 < filledCells(row)) return;
    notes.push(
      `row ${grid.rowNumbers[top + at]} has numbers but no date, and is taken as part of the header`,
    );
  });

  const kept: number[] = [];
  const headerLines = new Set(headings.map((row) => row.join()));
  for (let at = body.start; at < body.end; at++) {
    const row = grid.rows[at];
    // Downloads that were joined end to end repeat their header.
    const isRepeat = row[0] === (headings.at(-1)?.[0] ?? '') && headerLines.has(row.join());
    if (!isRemark(row) && !isRepeat) kept.push(at);
  }
  // R leaves out the heading of its row names.
  const lacksFirstName =
    body.dateColumn === 0 &&
    !header.some(isDateWord) &&
    isFilled(header[0]) &&
    kept.every((at) => grid.rows[at].length === header.length + 1);
  if (lacksFirstName && grid.separator) for (const row of headings) row.unshift('');
  if (grid.separator) notes.push(...checkWidths(grid, kept, header));
  if (body.end < grid.rows.length) {
    const first = quoted(grid.rows[body.end].filter(isFilled).join(' '));
    notes.push(`skipped the footer from row ${grid.rowNumbers[body.end]}, ${first}`);
  }

  // An empty column counts if it is named, unless a gap parts it from the data: then it is a remark.
  const gap = header.findIndex((name, column) => !name && column > filled[filled.length - 1]);
  const named = header.flatMap((name, column) =>
    name && (gap < 0 || column < gap) ? [column] : [],
  );
  const columns = [...new Set([...filled, ...named])].sort((a, b) => a - b);
  checkLimit('cells', columns.length * kept.length, grid.source);
  const isWhole = (row: Cell[]): boolean =>
    row.length === columns.length && columns.at(-1) === row.length - 1;
  const pick = <Value extends Cell>(row: Value[]): (Value | '')[] =>
    isWhole(row) ? row : columns.map((column) => row[column] ?? '');
  return {
    ...grid,
    header: pick(header),
    headings: headings.map(pick),
    titles: grid.rows.slice(0, top).map((row) => row.filter(isFilled).join(' ')),
    rows: kept.map((at) => pick(grid.rows[at])),
    rowNumbers: kept.map((at) => grid.rowNumbers[at]),
    dateColumn: body.dateColumn === undefined ? undefined : columns.indexOf(body.dateColumn),
    notes,
    options,
  };
}

/** A comment, or the line for a dividend or a split that a quote page puts among its prices. */
function isRemark(row: Cell[]): boolean {
  const filled = filledCells(row);
  if (filled === 1) return /^#\s/.test(String(row[0]));
  return filled === 2 && /^[\d.,:/]+\s*(dividend|stock splits?)$/i.test(String(row[1]));
}

function filledColumns(rows: Cell[][]): number[] {
  const columns = new Set<number>();
  for (const row of rows) row.forEach((cell, column) => cell === '' || columns.add(column));
  return [...columns].sort((a, b) => a - b);
}

/** Header rows stand together above the data, and reach over its columns as a title does not. */
function findHeaderTop({ rows, rowNumbers }: Grid, body: Body, filled: number[]): number {
  const others = filled.length > 1 ? filled.slice(1) : filled;
  let [top, hasNames] = [body.start, false];
  for (; top > 0; top--) {
    const row = rows[top - 1];
    const isApart = rowNumbers[top] - rowNumbers[top - 1] > 1;
    const reach = others.filter((column) => isFilled(row[column])).length;
    if (hasNames && (isApart || filled.length === 1 || reach < Math.min(2, others.length))) break;
    hasNames ||= reach > 0 || filledCells(row) > 1;
    if (!hasNames && body.start - top > 3) return body.start;
  }
  return top;
}

/** The fullest row that names the date column, or else the first of the fullest rows of text. */
function chooseHeader(headings: string[][], filled: number[], dateColumn?: number): string[] {
  const score = (row: string[]): number => {
    const names = filled.filter((column) => isFilled(row[column]));
    const isDateNamed = dateColumn !== undefined && isDateWord(row[dateColumn]) && names.length > 1;
    const hasText = names.some((column) => !isNumeric(row[column]));
    return names.length + (isDateNamed ? filled.length : 0) + (hasText ? 0.5 : 0);
  };
  return headings.reduce((best, row) => (score(row) > score(best) ? row : best), []);
}

/** In a text file, a row with a cell too many or too few has its values under the wrong names. */
function checkWidths(grid: Grid, kept: number[], header: string[]): string[] {
  const model = header.length > 0 ? header : grid.rows[kept[0]];
  const least = header.length > 0 ? header.findLastIndex(isFilled) + 1 : model.length;
  const refuse = (at: number, mend: string): InputError =>
    new InputError(
      `${grid.source}, row ${grid.rowNumbers[at]}: it has ${grid.rows[at].length} cells, but the ` +
        `${header.length > 0 ? 'header' : 'first row'} has ${least}. ${mend}`,
    );
  const long = kept.find((at) => {
    const row = grid.rows[at];
    const last = row.findLastIndex(isFilled);
    return last >= model.length || (last >= least && row.length > model.length);
  });
  if (long !== undefined) {
    throw refuse(
      long,
      `If a value has a ${quoted(grid.separator ?? '')} in it, where it ends cannot be told. ` +
        'Export the file again with quotation marks or with another separator.',
    );
  }
  const short = kept.filter((at) => grid.rows[at].length < least && grid.rows[at].length > 1);
  if (short.length === 0) return [];
  // Some programs never write empty cells at the end of a row. That shows as a habit.
  const isHabit = short.length > 2 && !kept.some((at) => grid.rows[at][least - 1] === '');
  if (isHabit && grid.separator !== ' ') {
    return [`${short.length} rows end early, so their last cells are taken as missing`];
  }
  throw refuse(short[0], 'It may be cut short. Complete or remove it.');
}
