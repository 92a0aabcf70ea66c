import { type Key, open, type RootDatabase } from 'lmdb';
import { FORMAT_VERSION } from '../../streams/messages/fields.ts';
import { Failure, messageOf } from '../errors.ts';

/** Address space, not memory or disk. LMDB keeps each map that it outgrows, so it starts large. */
const MAP_BYTES = process.platform === 'win32' ? undefined : 2 ** 32;
const FORMAT_KEY = ['format'];

/** One LMDB file in the data directory, whose keys are lists. */
export class Store {
  readonly database: RootDatabase<unknown, Key[]>;

  constructor(private readonly path: string) {
    // With overlapping syncs, a commit would resolve before it is on disk.
    this.database = open({ path, noSubdir: true, overlappingSync: false, mapSize: MAP_BYTES });
    const format = this.database.get(FORMAT_KEY) as number | undefined;
    if (format === undefined) this.database.putSync(FORMAT_KEY, FORMAT_VERSION);
    else if (format > FORMAT_VERSION) {
      throw new Failure(`${path} has format ${format}, from a newer Tailwatch. Upgrade this one.`);
    }
  }

  /** Makes all of the changes or none, and resolves once they are on disk. */
  async change(makeChanges: () => void): Promise<void> {
    try {
      await this.database.childTransaction(makeChanges);
    } catch (error) {
      if (error instanceof Failure) throw error;
      const cause = await causeOf(error);
      throw new Failure(
        `Cannot write to ${this.path}: ${cause}. If the disk is full, free some space and start ` +
          'again; all that was acknowledged is kept.',
      );
    }
  }

  /** Call it inside `change`. */
  removeRange(start: Key[], end: Key[]): void {
    const keys = [...this.database.getKeys({ start, end, inclusiveEnd: true })];
    for (const key of keys) this.database.removeSync(key);
  }

  close(): Promise<void> {
    return this.database.close();
  }
}

/** A failed commit carries its real cause in a promise, which must not be left unhandled. */
async function causeOf(error: unknown): Promise<string> {
  const { commitError } = error as { commitError?: Promise<never> };
  return commitError ? commitError.catch(messageOf) : messageOf(error);
}
