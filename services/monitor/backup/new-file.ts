import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure, InputError } from '../../platform/errors.ts';

/** Writes a file that only its owner may read. It appears whole or not at all, and replaces none. */
export async function writeNewFile(
  path: string,
  contents: () => AsyncIterable<Buffer>,
): Promise<void> {
  const refuseToReplace = (): void => {
    if (existsSync(path)) throw new InputError(`${path} exists. Give another name, or delete it.`);
  };
  refuseToReplace();
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const file = await open(partial, 'wx', 0o600);
    try {
      await writeFile(file, contents());
      await file.sync();
    } finally {
      await file.close();
    }
    // Unlike a rename, a link fails if the name has been taken. Not every file system has links.
    await link(partial, path).catch(() => {
      refuseToReplace();
      return rename(partial, path);
    });
    await syncFolder(dirname(path));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new Failure(`Cannot write ${path}: ${error.message}.`);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Makes the names in a folder outlast a power cut. Windows cannot, and has no need to. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
