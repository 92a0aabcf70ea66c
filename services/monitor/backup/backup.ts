import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SnapshotOvertaken } from '../../log/log.ts';
import { loadProgress } from '../../log/progress.ts';
import { InputError } from '../../platform/errors.ts';
import { StatusLine, warn } from '../../platform/terminal/status.ts';
import { readManifest } from '../replay/manifest.ts';
import { packBackup } from './backup-file.ts';
import { writeNewFile } from './new-file.ts';
import type { BackupRecord } from './records.ts';
import { refuseHalfRestored, RESTORING } from './restore-mark.ts';
import { locate, type StoreFlags, type Stores, withStores } from './stores.ts';
import { runName, Tally } from './tally.ts';

const MOST_ATTEMPTS = 10;
const MEND = 'Pass the --data-dir, --config, --kafka and --influx that the monitor has.';

/** Copies a monitor's log and history to a file. It only reads them, so the monitor may be running. */
export async function backUp(path: string, flags: StoreFlags): Promise<void> {
  const location = locate(flags);
  const { directory, files } = location;
  const missing = files.findLast((file) => !existsSync(join(directory, file)));
  if (missing) throw new InputError(`${directory} has no ${missing}. ${MEND}`);
  const tally = await withStores(location, { readOnly: true }, async (stores, signal) => {
    for (let attempt = 1; ; attempt++) {
      try {
        return await write(path, recordsOf(stores, directory), signal);
      } catch (error) {
        if (!(error instanceof SnapshotOvertaken) || attempt === MOST_ATTEMPTS) throw error;
        warn('The log was trimmed while it was being read. Starting again.');
      }
    }
  });
  console.log(`Wrote ${path} (${tally.describe()}).`);
}

async function write(
  path: string,
  records: AsyncIterable<BackupRecord>,
  signal: AbortSignal,
): Promise<Tally> {
  const [tally, status] = [new Tally(), new StatusLine()];
  async function* counted(): AsyncIterable<BackupRecord> {
    let count = 0;
    for await (const record of records) {
      signal.throwIfAborted();
      tally.add(record);
      status.show(`Copied ${++count} records`);
      yield record;
    }
  }
  await writeNewFile(path, () => packBackup(counted())).finally(() => status.end());
  return tally;
}

/** Each part comes before what it leans on: a manifest on its runs, and a log on the history. */
async function* recordsOf(
  { log, history }: Stores,
  directory: string,
): AsyncIterable<BackupRecord> {
  const manifest = readManifest(directory);
  if (manifest) yield { type: 'replay', manifest };

  const runs = await log.runs();
  if (runs.length === 0) throw new InputError(`The log is empty. ${MEND}`);
  let storedRun: string | undefined;
  for (const key of runs) {
    const run = await log.open(key);
    await refuseHalfRestored(run);
    if ((await loadProgress(run, 'history')).closed) storedRun = runName(key);
    yield { type: 'run', ...key };
    for await (const item of run.snapshot()) {
      if (!(item.type === 'saved' && item.name === RESTORING)) yield item;
    }
  }

  const histories = await history.runs();
  if (storedRun && histories.length === 0) {
    throw new InputError(`The history is empty, though ${storedRun} has stored closes. ${MEND}`);
  }
  for (const key of histories) {
    yield { type: 'run', ...key };
    for await (const row of history.scan(key)) yield { type: 'history', ...row };
  }
}
