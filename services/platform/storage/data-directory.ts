import { open } from 'lmdb';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Failure, InputError, messageOf } from '../errors.ts';
import { fileStateOf } from './file-state.ts';

export const DEFAULT_DATA_DIRECTORY = '.tailwatch';

export interface DataDirectory {
  path: string;
  close(): Promise<void>;
}

/** Takes a data directory for this process alone. With no path, it is a temporary one. */
export function openDataDirectory(path?: string): DataDirectory {
  if (path !== undefined) return { path, close: lock(path) };
  const temporary = mkdtempSync(join(tmpdir(), 'tailwatch-'));
  const close = (): Promise<void> => {
    rmSync(temporary, { recursive: true, force: true });
    return Promise.resolve();
  };
  return { path: temporary, close };
}

/**
 * The lock is an open LMDB read transaction. LMDB ties those to a lock of the operating system's,
 * so it dies with its process, even on `kill -9`, and a reused process id cannot revive it.
 */
function lock(path: string): () => Promise<void> {
  let database;
  try {
    mkdirSync(path, { recursive: true });
    const file = join(path, 'lock.mdb');
    // It holds nothing: who has the lock stands in LMDB's own file beside it.
    if (fileStateOf(file).damage) rmSync(file);
    database = open({ path: file, noSubdir: true });
  } catch (error) {
    throw new InputError(
      `Cannot use ${path} as the data directory: ${messageOf(error)}. Pass another --data-dir.`,
    );
  }
  const hold = database.useReadTransaction();
  const release = async (): Promise<void> => {
    hold.done();
    await database.close();
  };
  database.readerCheck();
  const holders = [...database.readerList().matchAll(/^\s*(\d+) /gm)].map(([, id]) => Number(id));
  const other = holders.find((id) => id !== process.pid);
  if (other === undefined) return release;
  void release();
  throw new Failure(
    `The data directory ${path} is locked by process ${other}. Stop it, or pass another --data-dir.`,
  );
}
