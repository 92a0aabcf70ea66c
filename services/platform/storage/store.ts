import { type Key, open, type RootDatabase } from 'lmdb';
import { statSync } from 'node:fs';
import { Failure, messageOf } from '../errors.ts';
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

  constructor(private readonly path: string) {
    this.database = openFile(path);
    const format = (this.database.get(FORMAT_KEY) as number | undefined) ?? 0;
    checkFormat(path, format);
    if (format < STORAGE_FORMAT) this.database.putSync(FORMAT_KEY, STORAGE_FORMAT);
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

function openFile(path: string): RootDatabase<unknown, Key[]> {
  return open({
    path,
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
