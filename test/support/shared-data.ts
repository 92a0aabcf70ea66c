import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** A path below TAILWATCH_TEST_DATA, the folder that holds `data/` and `reference/`. */
export function sharedPath(...parts) {
  const folder = process.env.TAILWATCH_TEST_DATA;
  if (!folder) throw new Error('Set TAILWATCH_TEST_DATA to the folder with data/ and reference/.');
  const path = resolve(folder, ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing. Check TAILWATCH_TEST_DATA.`);
  return path;
}
