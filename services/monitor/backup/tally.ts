import { LIVE_RUN, type RunKey } from '../../../streams/messages/runs.ts';
import { printable } from '../../platform/terminal/names.ts';
import type { BackupRecord } from './records.ts';

export function runName({ universe, run }: RunKey): string {
  return printable(run === LIVE_RUN ? universe : `${universe} (${run})`);
}

/** What a backup holds, to tell the user. */
export class Tally {
  readonly runs = new Map<string, RunKey>();
  private readonly counts = { alerts: 0, 'readings in the history': 0, 'waiting messages': 0 };

  add(record: BackupRecord): void {
    const { counts } = this;
    if (record.type === 'run')
      this.runs.set(runName(record), { universe: record.universe, run: record.run });
    if (record.type === 'entry' && record.topic === 'alerts') counts.alerts += 1;
    if (record.type === 'history') counts['readings in the history'] += record.readings.length;
    if (record.type === 'message') counts['waiting messages'] += 1;
  }

  describe(): string {
    const counts = Object.entries(this.counts).map(
      ([name, count]) => `${name}: ${count.toLocaleString('en')}`,
    );
    return [`runs: ${[...this.runs.keys()].join(', ')}`, ...counts].join('; ');
  }
}
