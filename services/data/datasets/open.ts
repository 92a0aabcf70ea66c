import { existsSync } from 'node:fs';
import { InputError } from '../../platform/errors.ts';
import { doubtWarnings } from './check/doubts.ts';
import { findingsIn } from './check/findings.ts';
import { misScaledIndices } from './check/units.ts';
import { datasetOf } from './dataset-of.ts';
import type { Dataset, DatasetOptions } from './dataset.ts';
import { onEveryWeekday } from './every-weekday.ts';
import { isDatasetFolder } from './folder/format.ts';
import { assemble } from './import/assemble.ts';
import { readSources } from './import/sources.ts';
import { mended } from './mended.ts';
import type { Panel } from './panel.ts';
import { cachePathOf, PUBLISHED_DATASETS } from './published.ts';

/**
 * Opens a fetched dataset by its name, a dataset folder, or any files or folders that import, and
 * warns of what is doubtful in it.
 */
export async function openDataset(
  source: string | string[],
  options: DatasetOptions,
): Promise<Dataset> {
  const sources = [source].flat();
  const panel = await readPanel(sources, options);
  for (const line of doubtWarnings(findingsIn(panel), sources)) options.warn(line);
  return datasetOf(onItsDays(panel, options));
}

export async function openPanel(sources: string[], options: DatasetOptions): Promise<Panel> {
  return onItsDays(await readPanel(sources, options), options);
}

function onItsDays(panel: Panel, { everyWeekday }: DatasetOptions): Panel {
  return everyWeekday ? onEveryWeekday(mended(panel)) : panel;
}

async function readPanel(sources: string[], given: DatasetOptions): Promise<Panel> {
  const said = new Set<string>();
  const warn = (message: string): void => {
    if (said.size < said.add(message).size) given.warn(message);
  };
  const options = { ...given, warn };
  const paths = sources.map(pathOf);
  const folder = paths.find((path) => isDatasetFolder(path));
  if (folder === undefined) {
    const panel = assemble(await readSources(paths, options), options);
    for (const { instrument, detail } of misScaledIndices(panel)) {
      if (instrument === panel.universe.market)
        warn(`The market index is ${instrument ?? ''}, but ${detail}.`);
    }
    return panel;
  }

  const { readFolder } = await import('./folder/read.ts');
  const raw = await readFolder(folder, options);
  const others = paths.filter((path) => path !== folder);
  if (others.length === 0) return assemble(raw, options);
  const added = await readSources(others, options, { ...raw, isSettled: false });
  return assemble(added, options);
}

function pathOf(source: string): string {
  const published = PUBLISHED_DATASETS.find(({ id }) => id === source);
  if (!published || existsSync(source)) return source;
  const path = cachePathOf(published);
  if (existsSync(path)) return path;
  throw new InputError(`${source} has not been fetched yet. Run: tailwatch data fetch ${source}`);
}
