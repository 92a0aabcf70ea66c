import { type Key, open, type RootDatabase } from 'lmdb';
import { statSync } from 'node:fs';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { Failure, messageOf } from '../errors.ts';
import { fileStateOf } from './file-state.ts';
import { checkFormat, STORAGE_FORMAT } from './format.ts';

/** Address space, not memory or disk. LMDB never frees a map that it outgrows, so this is large. */
const MAP_BYTES = process.platform === 'win32' ? undefined : 2 ** 32;
const SHED_EVERY_BYTES = 8 * 2 ** 20;
const FORMAT_KEY = ['format'];

/** One LMDB file in the data directory, whose keys are lists. */
export class Store {
  database: RootDatabase<unknown, Key[]>;
  /** Pending during `shedPages`, when `database` must not be used. */
  opened: Promise<void> = Promise.resolve();
  private changing = 0;
  private shedAtBytes = 0;

  /** With `readOnly` the file must exist, and another process may be writing to it. */
  constructor(
    private readonly path: string,
    { readOnly = false } = {},
  ) {
    const { commits, damage = readOnly && commits === 0 ? 'is empty' : undefined } =
      fileStateOf(path);
    if (damage)
      throw new Failure(`${path} ${damage}. See "Damaged files" in docs/reference/storage.md.`);
    this.database = openFile(path, readOnly);
    const format = (this.database.get(FORMAT_KEY) as number | undefined) ?? 0;
    checkFormat(path, format);
    if (format < STORAGE_FORMAT && !readOnly) this.database.putSync(FORMAT_KEY, STORAGE_FORMAT);
  }

  /** Makes all of the changes or none, and resolves once they are on disk. */
  async change(makeChanges: () => void): Promise<void> {
    this.changing += 1;
    try {
      await this.opened;
      await this.database.childTransaction(makeChanges);
    } catch (error) {
      if (error instanceof Failure) throw error;
      const cause = await causeOf(error);
      throw new Failure(
        `Cannot write to ${this.path}: ${cause}. If the disk is full, free some space and start ` +
          'again; all that was acknowledged is kept.',
      );
    } finally {
      this.changing -= 1;
    }
  }

  /**
   * Every page that was ever touched stays in the process's resident memory, so a file that only
   * grows is mapped afresh now and then. A store that uses this must await `opened` to read.
   */
  shedPages(): void {
    const { size } = statSync(this.path);
    if (this.changing > 0 || size < this.shedAtBytes + SHED_EVERY_BYTES) return;
    this.shedAtBytes = size;
    this.opened = this.database.close().then(() => {
      this.database = openFile(this.path);
    });
  }

  /** The runs that it has keys of. Every key but the format's starts with a universe and a run. */
  runs(): RunKey[] {
    const runs: RunKey[] = [];
    for (let start: Key[] | undefined; ;) {
      const key = [...this.database.getKeys({ start, limit: 2 })].find(Array.isArray);
      if (!key) return runs;
      const found = { universe: key[0] as string, run: key[1] as string };
      runs.push(found);
      start = rangeOf(found).end;
    }
  }

  /** Call it inside `change`. */
  removeRange(start: Key[], end: Key[]): void {
    const keys = [...this.database.getKeys({ start, end, inclusiveEnd: true })];
    for (const key of keys) this.database.removeSync(key);
  }

  async close(): Promise<void> {
    await this.opened;
    await this.database.close();
  }
}

/** All of a run's keys. Their third part is a name of ours, in ASCII. */
export function rangeOf({ universe, run }: RunKey): { start: Key[]; end: Key[] } {
  return { start: [universe, run], end: [universe, run, '\uffff'] };
}

function openFile(path: string, readOnly = false): RootDatabase<unknown, Key[]> {
  return open({
    path,
    readOnly,
    noSubdir: true,
    mapSize: MAP_BYTES,
    // With overlapping syncs, a commit would resolve before it is on disk.
    overlappingSync: false,
    // Such a batch has a promise that nobody can catch, so a full disk would crash the process.
    eventTurnBatching: false,
  });
}

/** A failed commit carries its real cause in a promise, which must not be left unhandled. */
async function causeOf(error: unknown): Promise<string> {
  const { commitError } = error as { commitError?: Promise<never> };
  return commitError ? commitError.catch(messageOf) : messageOf(error);
}
