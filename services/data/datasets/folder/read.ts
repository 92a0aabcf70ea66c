import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import {
  findColumn,
  NoData,
  readTable,
  requireColumn,
  type Table,
  textColumn,
} from '../../files/index.ts';
import type { DatasetOptions } from '../dataset.ts';
import {
  datesOf,
  medianSize,
  type RawDataset,
  rowsOf,
  type Series,
  seriesAt,
  wideSeries,
} from '../import/series.ts';
import { toFractions } from '../import/units.ts';
import { publicationSeries } from '../import/value-columns.ts';
import { slugOf } from '../import/vocabulary.ts';
import { DAILY_FIELDS } from '../panel.ts';
import { actionsIn } from './actions.ts';
import {
  ACTIONS_FILE,
  AMOUNT_COLUMNS,
  BALANCE_SHEETS_FILE,
  DAILY_FILES,
  DESCRIPTION_FILE,
  FOLDER_FILES,
  readDescription,
} from './format.ts';
import { mendsIn } from './read-mends.ts';

export async function readFolder(folder: string, options: DatasetOptions): Promise<RawDataset> {
  const description = readDescription(join(folder, DESCRIPTION_FILE));
  const { firms = [], settings, format, mends, ...described } = description.value;
  const { decimal, dateOrder, encoding } = options;
  const tableIn = async (file: string): Promise<Table | undefined> => {
    const path = join(folder, file);
    return existsSync(path) ? readTable(path, { decimal, dateOrder, encoding }) : undefined;
  };
  const series: Series[][] = [];
  for (const field of DAILY_FIELDS) {
    const table = await tableIn(DAILY_FILES[field]);
    const columns = table ? wideSeries(table, field) : [];
    series.push(field === 'spread' ? columns.map((one) => checkedSpreads(one, options)) : columns);
  }
  const accounts = await tableIn(BALANCE_SHEETS_FILE);
  if (accounts) series.push(accountsIn(accounts));
  const actions = await tableIn(ACTIONS_FILE).catch((error: unknown) => {
    // Its last row may have been taken out.
    if (error instanceof NoData) return undefined;
    throw error;
  });
  const priced = series[DAILY_FIELDS.indexOf('price')].map(({ instrument }) => instrument);
  for (const file of readdirSync(folder)) {
    if (/\.(csv|xlsx)$/i.test(file) && !FOLDER_FILES.includes(file)) {
      options.warn(
        `${join(folder, file)} is not part of a dataset folder, and is left out. Add it with data import.`,
      );
    }
  }
  const name = basename(resolve(folder));
  return {
    series: series.flat(),
    described: { id: slugOf(name) || 'dataset', name, ...described },
    firms: firms.map((firm) => ({ name: firm.id, ...firm })),
    actions: actions && actionsIn(actions, priced),
    mends: mendsIn(
      description,
      series.flat().map(({ instrument }) => instrument),
    ),
    settings,
    isSettled: true,
  };
}

/** A folder that was made by hand may have basis points where fractions belong. */
function checkedSpreads(series: Series, { spreadUnit }: DatasetOptions): Series {
  const size = medianSize(series.values);
  if (!(size > 1)) return series;
  if (spreadUnit) return toFractions(series, spreadUnit);
  throw new InputError(
    `${series.source}, column ${series.column}: it is about ${size}, but a dataset folder has ` +
      'spreads as fractions. Divide them by 10,000, or pass --spread-unit bp.',
  );
}

function accountsIn(table: Table): Series[] {
  const dates = datesOf({ ...table, dateColumn: requireColumn(table, 'period_end') });
  const firms = textColumn(table, requireColumn(table, 'firm'));
  const published = findColumn(table, 'published');
  const columns = [
    ...(published === undefined ? [] : [publicationSeries(table, published, dates)]),
    ...AMOUNT_COLUMNS.flatMap(([field, heading]) => {
      const column = findColumn(table, heading);
      return column === undefined ? [] : [seriesAt(table, column, dates, field)];
    }),
  ];
  return [...groupBy(firms.keys(), (row) => firms[row])].flatMap(([instrument, rows]) =>
    columns.map((column) => ({ ...rowsOf(column, rows), instrument })),
  );
}
