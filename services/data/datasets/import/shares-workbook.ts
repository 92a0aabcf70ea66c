import type { Crisis, Firm } from '../../../../streams/messages/universe.ts';
import { InputError } from '../../../platform/errors.ts';
import { findTable } from '../../files/find-table.ts';
import { nameKey } from '../../files/grid.ts';
import {
  dateColumn,
  numberColumn,
  requireColumn,
  type Table,
  textColumn,
} from '../../files/index.ts';
import type { Sheet } from '../../files/workbook.ts';
import type { DatasetOptions } from '../dataset.ts';
import { RATE } from '../panel.ts';
import { type Field, type RawDataset, type Series, wideSeries } from './series.ts';
import { toFractions } from './units.ts';
import { sectorNamed } from './vocabulary.ts';

const FIELDS_BY_SHEET = new Map<string, Field>([
  ['shares', 'price'],
  ['capitalizations', 'capitalisation'],
  ['capitalisations', 'capitalisation'],
  ['cds', 'spread'],
  ['assets', 'assets'],
  ['equity', 'equity'],
  ['separateaccounts', 'separateAccounts'],
  ['statevariables', 'state'],
]);

/** The layout of the SystemicRisk toolbox, which the published US workbook has. */
export function isSharesWorkbook(sheets: Sheet[]): boolean {
  return sheets.some(({ name = '' }) => nameKey(name) === 'shares');
}

export function readSharesWorkbook(sheets: Sheet[], options: DatasetOptions): RawDataset {
  const series: Series[] = [];
  const lists = new Map<string, Table>();
  for (const sheet of sheets) {
    const key = nameKey(sheet.name ?? '');
    const field = FIELDS_BY_SHEET.get(key);
    if (!field && key !== 'groups' && key !== 'crises') {
      if (key !== 'volumes')
        options.warn(`The sheet ${sheet.name ?? ''} is not part of the layout, and is left out.`);
      continue;
    }
    const grid = sheet.read();
    if (grid.rows.length < 2 && field !== 'price') continue;
    const table = findTable(grid, options);
    for (const note of table.notes) options.warn(`${table.source}: ${note}.`);
    if (!field) lists.set(key, table);
    else series.push(...wideSeries(table, field).map((one) => inFractions(one, options)));
  }
  const [market, ...ids] = series
    .filter(({ field }) => field === 'price')
    .map(({ instrument }) => instrument);
  const [groups, crises] = [lists.get('groups'), lists.get('crises')];
  return {
    series,
    described: { market, moneyUnit: 'USD million', crises: crises && crisesIn(crises) },
    firms: groups ? groupedFirms(groups, ids) : [],
  };
}

/** The CDS sheet is in basis points, but for the rate in its first column. */
function inFractions(series: Series, options: DatasetOptions): Series {
  if (series.field !== 'spread') return series;
  if (nameKey(series.instrument) !== 'rf') return toFractions(series, options.spreadUnit ?? 'bp');
  return toFractions(
    { ...series, field: 'rate', instrument: RATE },
    options.rateUnit ?? 'fraction',
  );
}

/** Each group takes the next so many firms, in the order of the Shares sheet. */
function groupedFirms(groups: Table, ids: string[]): Firm[] {
  const names = textColumn(groups, requireColumn(groups, 'Name'));
  const counts = numberColumn(groups, requireColumn(groups, 'Count'), { required: true });
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total !== ids.length || counts.some((count) => count < 0 || !Number.isInteger(count))) {
    throw new InputError(
      `${groups.source}: the counts add up to ${total}, but the Shares sheet has ${ids.length} ` +
        'firms after its index. Give whole numbers that add up to that.',
    );
  }
  const sectors = names.flatMap((name, row) =>
    new Array<string>(counts[row]).fill(sectorNamed(name)),
  );
  return ids.map((id, i) => ({ id, name: id, sector: sectors[i] }));
}

/** Each is a range of dates, or a single one. */
function crisesIn(table: Table): Crisis[] {
  const from = dateColumn(table, requireColumn(table, 'Start Date', 'Date'));
  const to = dateColumn(table, requireColumn(table, 'End Date', 'Date'));
  return textColumn(table, requireColumn(table, 'Name')).map((name, row) => ({
    name,
    from: from[row],
    to: to[row],
  }));
}
