/** Trimmed text, which is empty for an empty cell, or a number that a workbook stores as one. */
export type Cell = string | number;

/** The rows of a text file or a sheet that hold anything, before a table is found in them. */
export interface Grid {
  /** The file, and its sheet, as messages name them. */
  source: string;
  sheet?: string;
  rows: Cell[][];
  /** Each row's number as an editor or a spreadsheet shows it. */
  rowNumbers: number[];
  /** What stood between the cells of a text file. */
  separator?: string;
  /** What was assumed or skipped. */
  notes: string[];
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell !== '';
}

/** A cell as a message shows it: short, and with no control characters. */
export function quoted(cell: Cell): string {
  const text = String(cell);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Text in lower case without accents, with one space for anything between words. */
export function plainWords(cell: Cell): string {
  return String(cell)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** What two spellings of one name share: "Adj Close", "adj_close" and "<ADJCLOSE>". */
export function nameKey(cell: Cell): string {
  return plainWords(cell).replaceAll(' ', '');
}
