import { type Cell, csvLine } from '../../../streams/messages/csv.ts';
import type { DatasetSlice } from '../../data/datasets/slice.ts';
import { InputError } from '../../platform/errors.ts';
import { groupBy } from '../../platform/group-by.ts';
import { isWorkbook, workbookOf } from '../document/workbook.ts';

/** A spreadsheet's own limit. */
const MOST_COLUMNS = 16_384;
/** All are held until the last column is known. */
const MOST_CELLS = 5_000_000;
const BYTE_ORDER_MARK = '\ufeff';

/** A row for each day and a column for each measure and subject, as a workbook or as CSV. */
export async function* wideFile(
  { first, last, universe }: DatasetSlice,
  days: AsyncIterable<Cell[][]>,
  path: string | undefined,
): AsyncIterable<string | Uint8Array> {
  const places = new Map<string, number>();
  const dated = new Map<Cell, Cell[]>();
  for await (const readings of days) {
    const values: Cell[] = [];
    for (const [date, measure, subject, value] of readings) {
      const heading = [measure, subject].join(':');
      const place = places.get(heading) ?? places.size;
      places.set(heading, place);
      values[place] = value;
      dated.set(date, values);
    }
    checkSize(last - first + 1, places.size + 1);
  }
  const columns = [...groupBy([...places], ([heading]) => heading.split(':')[0]).values()].flat();
  const headings = ['date', ...columns.map(([heading]) => heading)];
  const rows = Array.from(dated, ([date, values]) => [
    date,
    ...columns.map(([, at]) => values[at]),
  ]);
  if (isWorkbook(path)) {
    const title = universe.simulated ? 'Simulated closes' : 'Closes';
    yield await workbookOf([{ title, columns: headings.map((heading) => ({ heading })), rows }]);
    return;
  }
  // Without it, Excel takes a file for its own code page.
  if (path !== undefined && /\P{ASCII}/u.test(headings.join())) yield BYTE_ORDER_MARK;
  for (const row of [headings, ...rows]) yield csvLine(row);
}

function checkSize(days: number, columns: number): void {
  if (columns <= MOST_COLUMNS && days * columns <= MOST_CELLS) return;
  throw new InputError(
    `${days} days of ${columns} columns are past --wide's limit of ${MOST_COLUMNS} columns and ` +
      `${MOST_CELLS} cells. Narrow --measures, --from or --to, or leave --wide out.`,
  );
}
