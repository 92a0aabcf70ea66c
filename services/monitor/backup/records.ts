import { packBatch, unpackBatch } from '../../../streams/messages/packed-readings.ts';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import type { RunKey } from '../../../streams/messages/runs.ts';
import type { LogItem } from '../../log/log.ts';
import type { HistoryRow } from '../../roles/history/history.ts';
import type { Manifest } from '../replay/manifest.ts';

/** A line of a backup, between its first and its last. docs/reference/storage.md describes each. */
export type BackupRecord =
  | { type: 'replay'; manifest: Manifest }
  /** The records up to the next of these are the run's. */
  | ({ type: 'run' } & RunKey)
  | LogItem
  | ({ type: 'history' } & HistoryRow);

/** Only a checkpoint's state and a batch's readings are not JSON already. */
export function encodeRecord(record: BackupRecord): string {
  if (record.type === 'entry' && 'packed' in record.entry)
    return JSON.stringify({ ...record, entry: unpackBatch(record.entry) });
  if (!(record.type === 'entry' && 'engineVersion' in record.entry)) return JSON.stringify(record);
  const state = Buffer.from(record.entry.state).toString('base64');
  return JSON.stringify({ ...record, entry: { ...record.entry, state } });
}

export function decodeRecord(line: string): BackupRecord {
  const record = JSON.parse(line) as BackupRecord;
  if (record.type === 'entry' && record.topic === 'readings')
    record.entry = packBatch(record.entry as object as ReadingBatch);
  if (record.type === 'entry' && 'engineVersion' in record.entry) {
    record.entry.state = Buffer.from(String(record.entry.state), 'base64');
  }
  return record;
}
