import { join } from 'node:path';
import type { RunKey } from '../../../streams/messages/runs.ts';
import { Store } from '../../platform/storage/store.ts';
import type { Log, RunLog } from '../log.ts';
import { EmbeddedRunLog } from './embedded-run-log.ts';

/** The log of a monitor that runs in one process: one file in the data directory. */
export class EmbeddedLog implements Log {
  private readonly store: Store;
  private readonly runs = new Map<string, RunLog>();

  constructor(directory: string) {
    this.store = new Store(join(directory, 'log.mdb'));
  }

  open(key: RunKey): Promise<RunLog> {
    const name = JSON.stringify([key.universe, key.run]);
    const log = this.runs.get(name) ?? new EmbeddedRunLog(key, this.store);
    this.runs.set(name, log);
    return Promise.resolve(log);
  }

  close(): Promise<void> {
    return this.store.close();
  }
}
