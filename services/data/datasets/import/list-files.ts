import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { STANDARD_INPUT, unreadable } from '../../files/bytes.ts';
import { checkLimit } from '../../files/limits.ts';
import { DESCRIPTION_FILE } from '../folder/format.ts';

const DATA_FILE = /\.(csv|tsv|txt|dat|prn|gz|xlsx?|xlsm)$/i;
const NOT_DATA = /^(\.|~\$|__MACOSX$|node_modules$|(readme|licen[cs]e|notice|copying)\b)/i;

export interface ListedFile {
  path: string;
  /** Given by name, and not merely found in a folder. */
  isNamed: boolean;
}

/** The files given, and the data files in the folders given, in the order of their names. */
export async function listFiles(paths: readonly string[]): Promise<ListedFile[]> {
  const files = new Map<string, ListedFile>();
  let visited = 0;
  const visit = async (path: string, depth: number): Promise<void> => {
    checkLimit('files', ++visited, path);
    checkLimit('nesting', depth, path);
    try {
      if (path === STANDARD_INPUT || !(await stat(path)).isDirectory()) {
        if (depth === 0 || DATA_FILE.test(path)) files.set(path, { path, isNamed: depth === 0 });
        return;
      }
      const names = (await readdir(path)).filter((name) => !NOT_DATA.test(name)).sort();
      // An earlier import, saved among its sources.
      if (depth > 0 && names.includes(DESCRIPTION_FILE)) return;
      for (const name of names) await visit(join(path, name), depth + 1);
    } catch (error) {
      throw unreadable(path, error);
    }
  };
  for (const path of paths) await visit(path, 0);
  return [...files.values()];
}
