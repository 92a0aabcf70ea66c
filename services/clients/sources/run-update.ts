import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readConfig } from '../../config/config.ts';
import { CONFIG_FILE, isDatasetFolder } from '../../data/datasets/folder/format.ts';
import { rewriteTables } from '../../data/datasets/folder/write.ts';
import { datasetOf } from '../../data/datasets/dataset-of.ts';
import { buildUniverse } from '../../data/universe/build-universe.ts';
import { Failure, InputError } from '../../platform/errors.ts';
import { warn } from '../../platform/terminal/status.ts';
import { openSources } from '../../roles/sources/open-source.ts';
import { addAccounts } from '../../roles/sources/update/accounts.ts';
import { readListed, withNewPrices } from '../../roles/sources/update/update-folder.ts';
import { VENDORS } from '../../roles/sources/vendors/index.ts';
import { faultLines, shownDownload } from './shown-download.ts';

/** Brings a dataset folder up to date. What fails is left as it was, and the exit code tells. */
export async function runUpdate(folder: string, path = join(folder, CONFIG_FILE)): Promise<void> {
  if (!isDatasetFolder(folder)) {
    throw new InputError(
      `${folder} is no dataset folder. Make one with tailwatch init or data import.`,
    );
  }
  if (!existsSync(path)) {
    throw new InputError(
      `${path}: there is no such file. Name the configuration that has the sources with --config.`,
    );
  }
  const { universes, locate } = readConfig(path);
  const own =
    universes.length === 1
      ? universes[0]
      : universes.find(({ dataset }) => dataset === resolve(folder));
  const configs = own?.sources?.filter(({ type }) => !VENDORS[type].isOwnFeed) ?? [];
  if (!own || configs.length === 0) {
    throw new InputError(
      `${path} has no sources for ${folder}. List them under its universe's sources.`,
    );
  }
  const download = shownDownload(openSources(configs, locate));
  const stored = await readListed(folder, own.firms ?? [], warn);
  const before = datasetOf(stored);
  const config = { calendar: own.calendar, settings: own.settings };
  const { calendar, settings } = buildUniverse({
    dataset: before,
    config,
    live: true,
    warn: () => undefined,
  });
  const time = Date.now() - 1000 * settings.feed.delaySeconds;
  const panel = await withNewPrices(stored, download, { calendar, time }, warn);
  await addAccounts(panel, download);
  const isChanged = datasetOf(panel).fingerprint !== before.fingerprint;
  if (isChanged) await rewriteTables(panel, folder);

  const added = panel.dates.length - stored.dates.length;
  const news =
    added > 0
      ? `Added ${added} day${added > 1 ? 's' : ''}.`
      : isChanged
        ? 'No new day, but figures have changed.'
        : 'Nothing is new.';
  console.log(`${news} ${folder} runs up to ${panel.dates[panel.dates.length - 1]}.`);
  const faults = faultLines(download.rounds);
  const errors = download.rounds.flatMap(({ failures }) => [...failures.values()]);
  if (errors.some(({ trouble }) => trouble !== 'lack')) throw new Failure(faults.join('\n'));
  if (faults.length > 0) warn(faults.join('\n'));
}
