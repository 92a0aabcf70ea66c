import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'yaml';
import { csvLine } from '../../../../streams/messages/csv.ts';
import { Failure, InputError, messageOf } from '../../../platform/errors.ts';
import { DAILY_FIELDS, type Panel } from '../panel.ts';
import { actionLines } from './actions.ts';
import {
  ACTIONS_FILE,
  AMOUNT_COLUMNS,
  BALANCE_SHEETS_FILE,
  DAILY_FILES,
  type Description,
  DESCRIPTION_FILE,
  FOLDER_FILES,
  FOLDER_FORMAT,
  isDatasetFolder,
} from './format.ts';

/** Writes into a new or empty folder, or with `replace` over an earlier dataset. */
export async function writeFolder(
  panel: Panel,
  folder: string,
  { replace = false } = {},
): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    const isDataset = isDatasetFolder(folder);
    if ((await readdir(folder)).length > 0 && !(isDataset && replace)) {
      const mend = isDataset ? 'Pass --replace, or' : 'Empty it, or';
      throw new InputError(
        `${folder} already has files in it. ${mend} name another folder with --out.`,
      );
    }
    await replaceFiles(panel, folder, FOLDER_FILES);
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new InputError(
      `${folder} cannot be written (${messageOf(error)}). Name another folder with --out.`,
    );
  }
}

/** Replaces a folder's tables, and leaves its description as its user wrote it. */
export async function rewriteTables(panel: Panel, folder: string): Promise<void> {
  const tables = FOLDER_FILES.filter((file) => file !== DESCRIPTION_FILE);
  const price = new Map(panel.columns.price);
  // An exit may be recorded only by the zero that ends a firm's prices.
  for (const [firm, date] of panel.exits) {
    const [values, at] = [price.get(firm), panel.dates.indexOf(date)];
    if (at >= 0 && values?.subarray(at).every(Number.isNaN)) price.set(firm, values.with(at, 0));
  }
  await replaceFiles({ ...panel, columns: { ...panel.columns, price } }, folder, tables).catch(
    (error: unknown) => {
      throw new Failure(
        `${folder} cannot be written (${messageOf(error)}). Check its permissions.`,
      );
    },
  );
}

/** Nothing that was there is touched until all that replaces it has been written. */
async function replaceFiles(panel: Panel, folder: string, files: string[]): Promise<void> {
  const staging = await mkdtemp(join(folder, '.import-'));
  try {
    await writeFiles(panel, staging);
    for (const file of files) {
      if (existsSync(join(staging, file))) await rename(join(staging, file), join(folder, file));
      else await rm(join(folder, file), { force: true });
    }
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

async function writeFiles(panel: Panel, folder: string): Promise<void> {
  const write = (file: string, lines: Iterable<string>): Promise<void> =>
    pipeline(lines, createWriteStream(join(folder, file)));
  for (const field of DAILY_FIELDS) {
    if (panel.columns[field].size > 0)
      await write(DAILY_FILES[field], dailyLines(panel.dates, panel.columns[field]));
  }
  if (panel.balanceSheets.length > 0) await write(BALANCE_SHEETS_FILE, accountLines(panel));
  if (panel.actions?.length) await write(ACTIONS_FILE, actionLines(panel.actions));
  // Version 1.1 puts quotation marks round dates and times, which keeps them text for any reader.
  await writeFile(
    join(folder, DESCRIPTION_FILE),
    stringify(descriptionOf(panel), { version: '1.1' }),
  );
}

function* dailyLines(dates: string[], columns: Map<string, Float64Array>): Iterable<string> {
  yield csvLine(['date', ...columns.keys()]);
  for (const [position, date] of dates.entries()) {
    const values = Array.from(columns.values(), ({ [position]: value }) =>
      Number.isNaN(value) ? null : value,
    );
    yield csvLine([date, ...values]);
  }
}

function* accountLines({ balanceSheets }: Panel): Iterable<string> {
  yield csvLine([
    'period_end',
    'firm',
    'published',
    ...AMOUNT_COLUMNS.map(([, heading]) => heading),
  ]);
  for (const sheet of balanceSheets) {
    yield csvLine([
      sheet.periodEnd,
      sheet.firm,
      sheet.published,
      ...AMOUNT_COLUMNS.map(([field]) => sheet[field]),
    ]);
  }
}

function descriptionOf({ universe, exits, settings, mends }: Panel): Description {
  const { firms, ...described } = universe;
  return {
    format: FOLDER_FORMAT,
    ...described,
    firms: firms.map(({ id, ...details }) => ({ id, ...details, exit: exits.get(id) })),
    settings,
    // Last, so that more can be appended.
    mends,
  };
}
