import { nameKey } from '../../files/grid.ts';
import { findColumn, type Table } from '../../files/index.ts';
import type { DatasetOptions } from '../dataset.ts';
import { kindNamed } from './kinds.ts';
import type { Content, ImportOptions } from './options.ts';
import type { Field } from './series.ts';
import { contentNamed, roleOf, stemOf } from './vocabulary.ts';

/** Where a table stands among the files. */
export interface Origin {
  /** Its file's name, without endings. */
  stem: string;
  /** The name above it, if it is one of several that stand side by side. */
  instrument?: string;
  /** Its folder's name, if that is all that says what its files hold. */
  folder?: string;
  isOnlySheet: boolean;
  isOnlyTable: boolean;
}

export const FIELDS: Record<Exclude<Content, 'nothing'>, Field> = {
  prices: 'price',
  returns: 'return',
  bids: 'bid',
  asks: 'ask',
  spreads: 'spread',
  capitalisations: 'capitalisation',
  assets: 'assets',
  liabilities: 'liabilities',
  equity: 'equity',
  'separate-accounts': 'separateAccounts',
  deposits: 'deposits',
  'technical-provisions': 'technicalProvisions',
  'net-income': 'netIncome',
  rates: 'rate',
  'state-variables': 'state',
};

/** What --holds says of a sheet, of its file, or of all files. */
export function statedContent(
  options: ImportOptions,
  stem: string,
  sheet?: string,
): Content | undefined {
  const stated = [...(options.holds ?? [])];
  const of = (name: string): Content | undefined =>
    stated.find(([key]) => nameKey(stemOf(key)) === nameKey(name))?.[1];
  return (sheet === undefined ? undefined : of(sheet)) ?? of(stem) ?? of('');
}

/** What the columns hold that do not say so themselves. With no clue, they hold prices. */
export function contentOf(
  table: Table,
  valueColumns: readonly number[],
  origin: Origin,
  options: DatasetOptions,
): { content: Content; isStated: boolean } {
  const stated = statedContent(options, origin.stem, table.sheet);
  if (stated) return { content: stated, isStated: true };
  const onlyColumn = valueColumns.length === 1 ? table.header[valueColumns[0]] : '';
  // Statistical offices repeat the title in every row.
  const titleColumn = findColumn(table, 'title');
  const title = titleColumn === undefined ? table.titles[0] : table.rows[0][titleColumn];
  // "Price" heads a column of yields or spreads too, so it says less than the file's name.
  const heading = roleOf(onlyColumn) === 'value' ? '' : onlyColumn;
  const clues = [table.sheet ?? '', heading, String(title ?? ''), origin.stem].map(contentNamed);
  // A table on its own is of no use unless it holds quotes, so its name cannot mean anything else.
  const isOfUse = (clue?: Content): boolean =>
    clue !== undefined && (!origin.isOnlyTable || ['prices', 'returns', 'spreads'].includes(clue));
  const content = clues.find(isOfUse);
  const filed = contentNamed(origin.folder ?? '');
  const hasIndex = [origin.stem, ...table.header].some((name) => kindNamed(name) === 'index');
  if (content ?? (!filed || !isOfUse(filed) || hasIndex))
    return { content: content ?? 'prices', isStated: false };
  options.warn(
    `The folder ${origin.folder ?? ''} is taken to hold ${filed ?? ''}, as its name says; if it does not, pass --holds.`,
  );
  return { content: filed ?? 'prices', isStated: false };
}
