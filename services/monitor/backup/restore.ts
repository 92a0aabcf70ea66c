import { existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { LOG_FILE } from '../../log/embedded/embedded-log.ts';
import { InputError, messageOf } from '../../platform/errors.ts';
import { CommitCount } from '../../platform/storage/commit-count.ts';
import { openDataDirectory } from '../../platform/storage/data-directory.ts';
import { ProgressLine, warn } from '../../platform/terminal/status.ts';
import { HISTORY_FILE } from '../../roles/history/embedded-history.ts';
import { logIdentity, type Manifest, MANIFEST_FILE, saveManifest } from '../replay/manifest.ts';
import { readBackup } from './backup-file.ts';
import { syncFolder } from './new-file.ts';
import { RunWriter } from './run-writer.ts';
import { locate, type Location, type StoreFlags, type Stores, withStores } from './stores.ts';
import { runName, Tally } from './tally.ts';

/** Files are built in this folder of the data directory, and moved out of it once they are whole. */
const STAGING = 'restoring';

/** What reading a backup to its end has shown. */
interface Verified {
  path: string;
  tally: Tally;
  bytes: number;
  manifest?: Manifest;
}

/** Puts a backup into a log and a history that hold nothing of its runs. */
export async function restore(path: string, flags: StoreFlags): Promise<void> {
  const location = locate(flags);
  const backup = await verify(path);
  const files = [...(backup.manifest ? [MANIFEST_FILE] : []), ...location.files];
  const writeTo = (directory: string): Promise<void> => write(backup, { ...location, directory });
  await (files.length > 0
    ? staged(location.directory, files, writeTo)
    : writeTo(location.directory));
  console.log(`Restored ${path} (${backup.tally.describe()}).`);
}

async function verify(path: string): Promise<Verified> {
  if (existsSync(path) && !statSync(path).isFile()) {
    throw new InputError(`${path} is not a file. A backup is read twice, so save it as one first.`);
  }
  const backup: Verified = { path, tally: new Tally(), bytes: 0 };
  for await (const [record, bytes] of readBackup(path)) {
    backup.tally.add(record);
    backup.bytes += bytes;
    if (record.type === 'replay') backup.manifest = record.manifest;
  }
  return backup;
}

async function staged(
  directory: string,
  files: readonly string[],
  build: (staging: string) => Promise<void>,
): Promise<void> {
  const lock = openDataDirectory(directory);
  const staging = join(directory, STAGING);
  const clear = (): void => rmSync(staging, { recursive: true, force: true });
  try {
    const present = [LOG_FILE, HISTORY_FILE, MANIFEST_FILE].find((file) =>
      existsSync(join(directory, file)),
    );
    if (present) {
      throw new InputError(
        `${directory} already holds data (${present}). Move it away, or pass another --data-dir.`,
      );
    }
    clear();
    mkdirSync(staging);
    await build(staging)
      .then(() => {
        for (const file of files) renameSync(join(staging, file), join(directory, file));
        // That was the count of a log which has been moved away.
        rmSync(new CommitCount(join(directory, LOG_FILE)).path, { force: true });
      })
      .finally(clear);
    await syncFolder(directory);
  } finally {
    await lock.close();
  }
}

function write(backup: Verified, location: Location): Promise<void> {
  return withStores(location, { readOnly: false }, async (stores, signal) => {
    await refuseToOverwrite(stores, backup.tally.runs);
    if (backup.manifest) {
      const identity = { ...backup.manifest.identity, ...logIdentity(location.isOnKafka) };
      saveManifest(location.directory, { ...backup.manifest, identity });
    }
    const begun: RunKey[] = [];
    try {
      await writeRuns(backup, stores, begun, signal);
    } catch (error) {
      for (const key of begun) await remove(stores, key);
      throw error;
    }
  });
}

async function refuseToOverwrite(
  { log, history }: Stores,
  runs: ReadonlyMap<string, RunKey>,
): Promise<void> {
  for (const [store, server, mend] of [
    [log, 'Kafka', 'Delete its topics, or set another kafka.topicPrefix'],
    [history, 'InfluxDB', 'Drop the database, or name another, as in --influx <url>?db=<name>'],
  ] as const) {
    const held = (await store.runs()).map(runName).find((name) => runs.has(name));
    if (held) throw new InputError(`${server} already holds data of ${held}. ${mend}.`);
  }
}

/** Adds each run to `begun` before it writes anything of it. */
async function writeRuns(
  backup: Verified,
  stores: Stores,
  begun: RunKey[],
  signal: AbortSignal,
): Promise<void> {
  const writers = new Map<string, RunWriter>();
  const progress = new ProgressLine(backup.bytes);
  try {
    for (const [name, key] of backup.tally.runs) {
      begun.push(key);
      writers.set(name, await RunWriter.open(stores, key));
    }
    let current = '';
    for await (const [record, bytes] of readBackup(backup.path)) {
      signal.throwIfAborted();
      if (record.type === 'run') {
        await writers.get(current)?.flush();
        current = runName(record);
      } else if (record.type !== 'replay') await writers.get(current)?.add(record, bytes);
      progress.advance(current, bytes);
    }
    await writers.get(current)?.flush();
    for (const writer of writers.values()) await writer.finish();
  } finally {
    progress.end();
    for (const writer of writers.values()) await writer.close();
  }
}

async function remove({ log, history }: Stores, key: RunKey): Promise<void> {
  for (const server of [log.server, history.server]) {
    await server?.remove(key).catch((error: unknown) => {
      warn(`Part of ${runName(key)} is left. Delete it before you try again: ${messageOf(error)}`);
    });
  }
}
