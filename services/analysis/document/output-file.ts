import { access, constants, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, messageOf } from '../../platform/errors.ts';

/** Finds out before the long work, and leaves an earlier file as it is until that is done. */
export async function checkWritable(path: string, flag = '--out'): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw new Error('it is a folder');
    await access(existing ? path : `${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw unwritable(path, error, flag);
  }
}

export async function writeOutput(
  path: string,
  content: string | Uint8Array,
  flag = '--out',
): Promise<void> {
  await writeFile(path, content).catch((error: unknown) =>
    Promise.reject(unwritable(path, error, flag)),
  );
}

export function unwritable(path: string, cause: unknown, flag = '--out'): InputError {
  return new InputError(`Cannot write ${path}: ${messageOf(cause)}. Pass another ${flag}.`);
}
