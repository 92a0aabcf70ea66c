import type { IsoDate } from '../../../streams/dates.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { LogEvent } from '../../../streams/messages/events.ts';
import { FORMAT_VERSION } from '../../../streams/messages/fields.ts';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import { LIVE_RUN, type RunKey } from '../../../streams/messages/runs.ts';
import {
  type Envelope,
  type Inbox,
  isMark,
  type RunLog,
  type Topic,
  type Topics,
  type Write,
} from '../../log/log.ts';
import { loadSetup } from '../../log/saved.ts';
import type { History, HistoryRow } from '../../roles/history/history.ts';
import type { BackupRecord } from './records.ts';
import { RESTORING } from './restore-mark.ts';
import type { Stores } from './stores.ts';

/** Records are gathered until they have this many bytes, and then written together. */
const BYTES_PER_WRITE = 2 ** 20;

/** Puts one run's records into a log and a history. */
export class RunWriter {
  private append: Partial<Record<Topic, Topics[Topic][]>> = {};
  private save: Record<string, unknown> = {};
  private readonly messages: Envelope[] = [];
  private readonly rows: HistoryRow[] = [];
  private bytes = 0;
  /** A history does not keep a close's date, which is not always that of its time. */
  private readonly closeDates = new Map<number, IsoDate>();

  private constructor(
    private readonly log: RunLog,
    private readonly inbox: Inbox,
    private readonly history: History,
  ) {}

  /** It commits as the run's sequencer, since such a commit is never stored twice. */
  static async open({ log, history }: Stores, key: RunKey): Promise<RunWriter> {
    const run = await log.open(key);
    const inbox = await run.openInbox();
    await inbox.commit({ save: { [RESTORING]: true } });
    return new RunWriter(run, inbox, history);
  }

  async add(
    record: Exclude<BackupRecord, { type: 'run' | 'replay' }>,
    bytes: number,
  ): Promise<void> {
    if (record.type === 'entry') this.addEntry(record.topic, record.entry);
    if (record.type === 'saved') this.save[record.name] = record.value;
    if (record.type === 'message') this.messages.push(record);
    if (record.type === 'history') {
      // InfluxDB looks up all the measures of a write over all of its span.
      if (this.rows.at(0)?.measure !== record.measure) await this.flush();
      this.rows.push(record);
    }
    this.bytes += bytes;
    // A replay's frame must be sent whole.
    const isInFrame = record.type === 'message' && this.isReplay && !isMark(record);
    if (this.bytes >= BYTES_PER_WRITE && !isInFrame) await this.flush();
  }

  async flush(): Promise<void> {
    const { append, save, history } = this;
    [this.append, this.save, this.bytes] = [{}, {}, 0];
    if (Object.keys({ ...append, ...save }).length > 0)
      await this.inbox.commit({ append, save } as Write);
    if (append.alerts) await history.server?.writeAlerts(append.alerts as Alert[]);
    const messages = this.messages.splice(0).map(({ channel, value }) => ({ channel, value }));
    if (messages.length > 0) await this.log.send(messages);
    if (this.rows.length > 0)
      await history.write(this.rows.splice(0).map((row) => this.batchOf(row)));
  }

  /** From here on, a monitor will take the run up. */
  async finish(): Promise<void> {
    const setup = await loadSetup(this.log);
    if (setup) await this.history.server?.writeUniverse(this.log.key, setup.universe);
    await this.inbox.commit({ save: { [RESTORING]: false } });
  }

  close(): Promise<void> {
    return this.inbox.close();
  }

  private get isReplay(): boolean {
    return this.log.key.run !== LIVE_RUN;
  }

  private addEntry(topic: Topic, entry: Topics[Topic]): void {
    (this.append[topic] ??= []).push(entry);
    const event = topic === 'journal' ? (entry as LogEvent) : undefined;
    if (event?.type === 'close') this.closeDates.set(event.time, event.date);
  }

  private batchOf({
    measure,
    phase,
    time,
    revision,
    simulated,
    readings,
  }: HistoryRow): ReadingBatch {
    const date = this.closeDates.get(Date.parse(time)) ?? time.slice(0, 10);
    return {
      type: 'readings',
      version: FORMAT_VERSION,
      ...this.log.key,
      replay: this.isReplay,
      seq: 0,
      time,
      date,
      phase,
      revision,
      simulated,
      readings: readings.map((reading) => ({ measure, ...reading })),
    };
  }
}
