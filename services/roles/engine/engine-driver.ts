import type { Logger } from 'pino';
import { ENGINE_VERSION } from '../../../streams/engine.ts';
import type { LogEvent, UniverseEvent } from '../../../streams/messages/events.ts';
import { type PackedBatch, unpackBatch } from '../../../streams/messages/packed-readings.ts';
import { type Checkpoint, type Log, pagesOf, type RunLog } from '../../log/log.ts';
import { loadProgress, type Progress } from '../../log/progress.ts';
import { loadBook } from '../../log/saved.ts';
import { Failure } from '../../platform/errors.ts';
import { pastOf, soundCheckpoints } from './checkpoints.ts';
import type { EngineThread } from './engine-thread.ts';
import type { Results } from './fold.ts';

/** Keeps an engine's thread in step with a run's events. It writes nothing. */
export class EngineDriver {
  progress: Progress = { seq: 0 };

  constructor(
    private readonly runs: Log,
    private readonly log: RunLog,
    private readonly thread: EngineThread,
  ) {}

  /** Starts from the newest checkpoint that is sound. With none, it starts from the beginning. */
  async restore(logger: Logger): Promise<void> {
    for await (const { seq, closed, state } of soundCheckpoints(this.log, 'checkpoints', logger)) {
      await this.thread.call('restore', state);
      this.progress = { seq, closed };
      return;
    }
    const oldest = (await this.log.read('events', 0, 1)).at(0)?.seq ?? 1;
    const published = await loadProgress(this.log, 'engine');
    // Events that were lost before they were published are a gap, which `fold` reports.
    if (oldest === 1 || oldest > published.seq + 1) return;
    logger.warn(
      this.log.key,
      'No checkpoint is sound: rebuilding the state from every close. Nothing published is lost',
    );
    await this.rebuild(oldest - 1, published);
  }

  /** Folds in the events that come next. A correction must come alone. */
  async fold(events: readonly LogEvent[]): Promise<Results> {
    const reached = events.reduce((before, event) => this.advanced(before, event), this.progress);
    const results = await this.apply(events);
    this.progress = reached;
    return { ...results, readings: results.readings.map(unpackBatch) };
  }

  async checkpoint(): Promise<Checkpoint> {
    const state = await this.thread.call('checkpoint');
    return { ...this.progress, engineVersion: ENGINE_VERSION, state };
  }

  /** The journal stands in for the events that have expired. Closes need no frames, so they agree. */
  private async rebuild(expiredSeq: number, published: Progress): Promise<void> {
    const { log } = this;
    await this.applyRange('journal', 0, expiredSeq);
    await this.applyRange('events', expiredSeq, published.seq);
    await this.thread.call('alignWith', {
      batches: (await log.newest('readings'))?.seq ?? 0,
      alerts: (await log.newest('alerts'))?.seq ?? 0,
      book: await loadBook(log),
    });
    this.progress = published;
  }

  private async applyRange(
    topic: 'journal' | 'events',
    afterSeq: number,
    throughSeq: number,
  ): Promise<void> {
    for await (const page of pagesOf(this.log, topic, afterSeq)) {
      const events = page.filter(({ seq }) => seq <= throughSeq);
      for (const part of partsOf(events)) await this.apply(part);
      if (events.length < page.length) return;
    }
  }

  private async apply(events: readonly LogEvent[]): Promise<Results<PackedBatch>> {
    const [first] = events;
    if (first.seq === 1 && first.type === 'universe') await this.start(first);
    if (first.type !== 'correction') return this.thread.call('apply', events);
    const { anchor, journal } = await pastOf(this.log, first);
    return this.thread.call('revise', anchor?.state, journal);
  }

  private async start(opening: UniverseEvent): Promise<void> {
    const from = opening.fork?.anchor;
    const parent = from && (await this.runs.open({ ...this.log.key, run: from.run }));
    await this.thread.call('start', opening, (await parent?.newest('anchors', from?.seq))?.state);
  }

  private advanced({ seq, closed }: Progress, event: LogEvent): Progress {
    if (event.seq !== seq + 1) {
      const { universe, run } = this.log.key;
      throw new Failure(
        `The log of ${universe} (run ${run}) has a gap: event ${event.seq} follows ${seq}. ` +
          'Its engine has stopped. Restore the log from a backup.',
      );
    }
    return { seq: event.seq, closed: event.type === 'close' ? event.date : closed };
  }
}

/** Splits events so that each correction stands alone, and wherever else `startsPart` says. */
export function* partsOf(
  events: readonly LogEvent[],
  startsPart: (event: LogEvent, before: LogEvent) => boolean = () => false,
): Iterable<LogEvent[]> {
  let start = 0;
  for (let end = 1; end <= events.length; end++) {
    const [before, event] = [events[end - 1], events.at(end)];
    const isBreak =
      !event ||
      [before, event].some(({ type }) => type === 'correction') ||
      startsPart(event, before);
    if (!isBreak) continue;
    yield events.slice(start, end);
    start = end;
  }
}
