import { addMonths, quarterEnd, quarterOf } from '../../../../streams/dates.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { lastCloses, readingsOf, sampledCloses } from '../sampled-closes.ts';
import type { Row } from '../table-rows.ts';
import type { Variables } from './variables.ts';

/**
 * A row for each firm at each quarter's last close, with its terms of a quarter before. The quarter
 * before the range is read too. Its rows have no terms, and so serve only as a past.
 */
export function panelRows(slice: DatasetSlice, { outcome, terms }: Variables): Row[] {
  const variables = [outcome, ...terms];
  const measures = variables.flatMap((each) => (each.kind === 'measure' ? [each.name] : []));
  const eve = quarterEnd(addMonths(slice.dataset.dates[slice.first], -3));
  const dates = lastCloses(slice, quarterEnd).filter((date) => quarterEnd(date) >= eve);
  const known = new Map<string, number[]>();
  const rows: Row[] = [];
  for (const step of sampledCloses(slice, measures, dates)) {
    const [{ date, firms }, reading] = [step.market, readingsOf(step)];
    for (const { id, balanceSheets, exited, exchangeRate } of firms) {
      if (exited) continue;
      const assets = exchangeRate === undefined ? NaN : (balanceSheets.at(-1)?.assets ?? NaN);
      const now = variables.map((each) => {
        // A trait is often dated on the quarter's last day, though no market was open.
        if (each.kind === 'trait') return each.trait(id, quarterEnd(date));
        return each.kind === 'size' ? Math.log(assets) : reading(each.name, id);
      });
      known.set(`${quarterOf(date)} ${id}`, now);
      const before = known.get(`${quarterOf(date) - 1} ${id}`);
      const values = variables.map(({ name }, at): [string, number] => [
        name,
        (at === 0 ? now : before)?.[at] ?? NaN,
      ]);
      rows.push({ date, firm: id, values: Object.fromEntries(values) });
    }
  }
  return rows;
}
