import { join } from 'node:path';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { Store } from '../../platform/storage/store.ts';
import type { Log, RunLog } from '../log.ts';
import { EmbeddedRunLog } from './embedded-run-log.ts';

export const LOG_FILE = 'log.mdb';

/** The log of a monitor that runs in one process: one file in the data directory. */
export class EmbeddedLog implements Log {
  private readonly store: Store;
  private readonly opened = new Map<string, RunLog>();

  constructor(directory: string, options?: { readOnly: boolean }) {
    this.store = new Store(join(directory, LOG_FILE), options);
  }

  runs(): Promise<RunKey[]> {
    return Promise.resolve(this.store.runs());
  }

  open(key: RunKey): Promise<RunLog> {
    const name = JSON.stringify([key.universe, key.run]);
    const log = this.opened.get(name) ?? new EmbeddedRunLog(key, this.store);
    this.opened.set(name, log);
    return Promise.resolve(log);
  }

  close(): Promise<void> {
    return this.store.close();
  }
}
