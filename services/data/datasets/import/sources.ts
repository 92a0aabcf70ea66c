import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../../platform/errors.ts';
import { ProgressLine } from '../../../platform/terminal/status.ts';
import { readBytes, sourceName, STANDARD_INPUT } from '../../files/bytes.ts';
import { NoData, sheetsIn, type Table } from '../../files/index.ts';
import { isMissing } from '../../files/number-text.ts';
import { findColumn } from '../../files/table.ts';
import type { Sheet } from '../../files/workbook.ts';
import type { DatasetOptions } from '../dataset.ts';
import { warnIfUnadjusted } from '../folder/format.ts';
import { checksumOf, PUBLISHED_DATASETS } from '../published.ts';
import { type Origin, statedContent } from './content.ts';
import { describeSeries } from './describe.ts';
import { listFiles } from './list-files.ts';
import { ID_HEADINGS } from './long-rows.ts';
import type { RawDataset } from './series.ts';
import { isSharesWorkbook, readSharesWorkbook } from './shares-workbook.ts';
import { seriesIn } from './table-series.ts';
import { tablesIn } from './vendors/index.ts';
import { contentNamed, sectorNamed, slugOf, stemOf } from './vocabulary.ts';

const TELLING_FOLDER = /^(cds|(cds.?)?spreads|(market.?)?caps|capitali[sz]ations)$/i;

/** Reads users' files and folders, and adds what they hold to `known`. */
export async function readSources(
  paths: readonly string[],
  options: DatasetOptions,
  known?: RawDataset,
): Promise<RawDataset> {
  const files = await listFiles(paths);
  if (files.length === 0) {
    throw new InputError(
      `${paths.join(', ')}: there is no CSV, text or .xlsx file in it. Check the path.`,
    );
  }
  const raw: RawDataset = known ?? { series: [], described: {}, firms: [] };
  const named = new Set(files.map(({ path }) => contentNamed(stemOf(path))));
  const skipped: NoData[] = [];
  const progress = new ProgressLine(files.length);
  for (const { path, isNamed } of files) {
    const stem = stemOf(sourceName(path));
    if (statedContent(options, stem) === 'nothing') continue;
    warnIfUnadjusted(path, options.warn);
    const bytes = await readBytes(path);
    const sheets = await sheetsIn(bytes, sourceName(path), options);
    const before = raw.series.length + raw.firms.length;
    let refusals: NoData[] = [];
    if (isSharesWorkbook(sheets)) {
      const workbook = readSharesWorkbook(sheets, options);
      const published = PUBLISHED_DATASETS.find(({ sha256 }) => sha256 === checksumOf(bytes));
      const identity = published &&
        files.length === 1 && { id: published.id, name: published.name };
      raw.described = { ...workbook.described, ...identity, ...raw.described };
      raw.series.push(...workbook.series);
      raw.firms.push(...workbook.firms);
      describeSeries(workbook.series, options);
    } else {
      const isOnlySheet = sheets.length === 1;
      const origin = {
        stem,
        folder: tellingFolder(path, named),
        isOnlySheet,
        isOnlyTable: isOnlySheet && files.length === 1 && !known,
      };
      refusals = sheets.flatMap((sheet) => addSheet(raw, sheet, origin, options));
    }
    const gaveNothing = raw.series.length + raw.firms.length === before;
    if (isNamed && gaveNothing && refusals.length > 0) throw refusals[0];
    skipped.push(...refusals);
    if (files.length > 1) progress.advance(stem);
  }
  progress.end();
  if (raw.series.length === 0 && skipped.length > 0) throw skipped[0];
  for (const { message } of skipped) options.warn(`Skipped ${message.replace(/\. [A-Z(].*/, '.')}`);
  const name = stemOf(resolve(sourceName(paths[0]))).slice(0, 100) || 'dataset';
  raw.described = { id: slugOf(name) || 'dataset', name, ...raw.described };
  return raw;
}

/** A file's folder, if that is named for a content and no file is. Otherwise it names the project. */
function tellingFolder(path: string, named: ReadonlySet<unknown>): string | undefined {
  const folder = path === STANDARD_INPUT ? '' : basename(dirname(resolve(path)));
  return TELLING_FOLDER.test(folder) && !named.has(contentNamed(folder)) ? folder : undefined;
}

/** Returns the reasons for what it leaves out. */
function addSheet(
  raw: RawDataset,
  sheet: Sheet,
  origin: Origin,
  options: DatasetOptions,
): NoData[] {
  if (statedContent(options, origin.stem, sheet.name) === 'nothing') return [];

  return tablesIn(sheet.read(), options).flatMap((found) => {
    try {
      addTable(raw, found.read(), { ...origin, instrument: found.name }, options);
      return [];
    } catch (error) {
      if (error instanceof NoData) return [error];
      throw error;
    }
  });
}

function addTable(raw: RawDataset, table: Table, origin: Origin, options: DatasetOptions): void {
  const firms = firmsListedIn(table);
  if (firms) {
    raw.firms = raw.firms.concat(firms);
    options.describe?.(`${table.source}: the sectors and regions of ${firms.length} firms`);
    return;
  }
  const series = seriesIn(table, origin, options);
  for (const note of table.notes) options.warn(`${table.source}: ${note}.`);
  describeSeries(series, options);
  raw.series = raw.series.concat(series);
}

/** The firms of an undated table that gives their sectors or regions. */
function firmsListedIn(table: Table): RawDataset['firms'] | undefined {
  if (table.dateColumn !== undefined) return undefined;
  const id = findColumn(table, ...ID_HEADINGS);
  const name = findColumn(table, 'name', 'company');
  const sector = findColumn(table, 'sector', 'industry', 'group');
  const region = findColumn(table, 'region', 'country');
  if (id === undefined || (sector ?? region) === undefined) return undefined;
  return table.rows.map((row) => {
    const text = (column?: number): string =>
      column === undefined || isMissing(row[column]) ? '' : String(row[column]);
    return {
      id: String(row[id]),
      name: text(name) || String(row[id]),
      sector: sectorNamed(text(sector)) || undefined,
      region: slugOf(text(region)) || undefined,
    };
  });
}
