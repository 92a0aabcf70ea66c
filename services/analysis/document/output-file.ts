import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, messageOf } from '../../platform/errors.ts';

/** Finds out before the long work, and leaves an earlier file as it is until that is done. */
export async function checkWritable(path: string, flag = '--out'): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw new Error('it is a folder');
    await access(existing ? path : `${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}. Pass another ${flag}.`);
  }
}
