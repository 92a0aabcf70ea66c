import type { Key } from 'lmdb';
import { join } from 'node:path';
import { DAY_MS } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type {
  HistoryPoint,
  HistoryQuery,
  SubjectHistory,
} from '../../../streams/messages/history.ts';
import type { Phase, Reading, ReadingBatch } from '../../../streams/messages/readings.ts';
import type { RunKey } from '../../../streams/messages/runs.ts';
import type { Status } from '../../../streams/messages/statuses.ts';
import { rangeOf, Store } from '../../platform/storage/store.ts';
import type { History, HistoryRow } from './history.ts';

export const HISTORY_FILE = 'history.mdb';

/** A value alone, where the status is `ok` and there is no standard error. */
type Cell = number | [value: number | null, status: Status, standardError?: number];

/** One measure at one time, for all of its subjects. */
type Row = [simulated: boolean, cells: Map<string, Cell>];

/** Rows are keyed by universe, run, measure, phase, time and revision. */
export class EmbeddedHistory implements History {
  private readonly store: Store;

  constructor(
    directory: string,
    private readonly intradayDays: number,
    options?: { readOnly: boolean },
  ) {
    this.store = new Store(join(directory, HISTORY_FILE), options);
  }

  async write(batches: readonly ReadingBatch[]): Promise<void> {
    await this.store.change(() => {
      for (const batch of batches) this.writeBatch(batch);
    });
    this.store.shedPages();
  }

  async query(query: HistoryQuery): Promise<SubjectHistory[]> {
    await this.store.opened;
    const { universe, run, measure, phase, from, to, subjects, limit, revision = Infinity } = query;
    const prefix = [universe, run, measure, phase];
    const newestFirst = { start: [...prefix, to, revision], end: [...prefix, from], reverse: true };
    const points = new Map<string, HistoryPoint[]>();
    let full = 0;
    for (const { key, value } of this.store.database.getRange(newestFirst)) {
      const [time, rowRevision] = [new Date(key[4] as number).toISOString(), key[5] as number];
      if (rowRevision > revision) continue;
      const [simulated, cells] = value as Row;
      for (const subject of subjects ?? cells.keys()) {
        const [cell, found = []] = [cells.get(subject), points.get(subject)];
        if (cell === undefined || found.length === limit || found.at(-1)?.time === time) continue;
        found.push({ time, ...fromCell(cell), revision: rowRevision, simulated });
        points.set(subject, found);
        if (found.length === limit) full += 1;
      }
      if (full > 0 && full >= (subjects?.length ?? points.size)) break;
    }
    const histories = Array.from(points, ([subject, found]) => ({
      subject,
      points: found.reverse(),
    }));
    return histories.sort((a, b) => (a.subject < b.subject ? -1 : 1));
  }

  async runs(): Promise<RunKey[]> {
    await this.store.opened;
    return this.store.runs();
  }

  async *scan(run: RunKey): AsyncIterable<HistoryRow> {
    await this.store.opened;
    // A snapshot, which is not needed, would keep a writer from using freed pages again.
    for (const { key, value } of this.store.database.getRange({
      ...rangeOf(run),
      snapshot: false,
    })) {
      const [measure, phase, timeMs, revision] = key.slice(2) as [
        MeasureName,
        Phase,
        number,
        number,
      ];
      const [simulated, cells] = value as Row;
      const readings = Array.from(cells, ([subject, cell]) => ({ subject, ...fromCell(cell) }));
      yield { measure, phase, time: new Date(timeMs).toISOString(), revision, simulated, readings };
    }
  }

  close(): Promise<void> {
    return this.store.close();
  }

  private writeBatch(batch: ReadingBatch): void {
    const { database } = this.store;
    const { universe, run, phase, revision, simulated } = batch;
    const time = Date.parse(batch.time);
    const rows = new Map<string, { key: Key[]; cells: Row[1] }>();
    for (const reading of batch.readings) {
      let row = rows.get(reading.measure);
      if (!row) {
        const key = [universe, run, reading.measure, phase, time, revision];
        row = {
          key,
          cells: (database.get(key) as Row | undefined)?.[1] ?? new Map<string, Cell>(),
        };
        rows.set(reading.measure, row);
      }
      row.cells.set(reading.subject, toCell(reading));
    }
    for (const [measure, { key, cells }] of rows) {
      database.putSync(key, [simulated, cells] satisfies Row);
      if (phase !== 'close') continue;
      const intraday = [universe, run, measure, 'intraday'];
      this.store.removeRange(intraday, [...intraday, time - this.intradayDays * DAY_MS]);
    }
  }
}

function toCell({ value, status, standardError }: Reading): Cell {
  if (standardError !== undefined) return [value, status, standardError];
  return value !== null && status === 'ok' ? value : [value, status];
}

function fromCell(cell: Cell): Pick<HistoryPoint, 'value' | 'status' | 'standardError'> {
  if (typeof cell === 'number') return { value: cell, status: 'ok' };
  const [value, status, standardError] = cell;
  return standardError === undefined ? { value, status } : { value, status, standardError };
}
