import { access, constants, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../platform/errors.ts';

/** Finds out before the long work, and leaves an earlier file as it is until that is done. */
export async function checkWritable(
  path: string,
  others: readonly (string | undefined)[] = [],
  flag = '--out',
): Promise<void> {
  try {
    if (others.some((other) => other !== undefined && resolve(other) === resolve(path)))
      throw new Error('it is named twice, and would be lost');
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

function unwritable(path: string, cause: unknown, flag: string): InputError {
  return new InputError(`Cannot write ${path}: ${messageOf(cause)}. Pass another ${flag}.`);
}
