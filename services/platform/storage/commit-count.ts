import { readFileSync } from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { pause } from '../concurrency/condition-variable.ts';
import { fileStateOf } from './file-state.ts';

const NOTE_EVERY_MS = 1_000;

/**
 * How many commits a store's file is known to have had, noted in a file beside it. Nothing else
 * tells a lost store from a first start, or an older copy from the newest.
 */
export class CommitCount {
  readonly path: string;

  constructor(private readonly storePath: string) {
    this.path = `${storePath}-commits`;
  }

  /** 0 if the note is itself missing or unreadable. */
  get noted(): number {
    try {
      return Number(readFileSync(this.path, 'utf8')) || 0;
    } catch {
      return 0;
    }
  }

  /** A note that lags accuses no sound store, so a failure here is left to the store to report. */
  async note(): Promise<void> {
    try {
      const { commits } = fileStateOf(this.storePath);
      if (commits <= this.noted) return;
      // Or a power cut could leave the note ahead of the store.
      const store = await open(this.storePath, 'r+');
      await store.datasync().finally(() => store.close());
      await writeFile(`${this.path}.new`, `${commits}\n`);
      await rename(`${this.path}.new`, this.path);
    } catch {
      return;
    }
  }

  readonly keepNoting = async (signal: AbortSignal): Promise<void> => {
    while (!signal.aborted) {
      await pause(NOTE_EVERY_MS, signal);
      await this.note();
    }
  };
}
