import type { Logger } from 'pino';
import { ENGINE_VERSION } from '../../streams/engine.ts';
import type { LogEvent, UniverseEvent } from '../../streams/messages/events.ts';
import { unpackBatch } from '../../streams/messages/packed-readings.ts';
import { Failure } from '../errors.ts';
import type { Checkpoint, Log, RunLog } from '../log/log.ts';
import type { Progress } from '../log/progress.ts';
import { pastOf, soundCheckpoints } from './checkpoints.ts';
import type { EngineThread } from './engine-thread.ts';
import type { Results } from './fold.ts';

/** Keeps an engine's thread in step with a run's events. It writes nothing. */
export class Follower {
  progress: Progress = { seq: 0 };

  constructor(
    private readonly runs: Log,
    private readonly log: RunLog,
    private readonly thread: EngineThread,
  ) {}

  /** Starts from the newest checkpoint that is sound, if there is one. */
  async restore(logger: Logger): Promise<void> {
    for await (const { seq, closed, state } of soundCheckpoints(this.log, 'checkpoints', logger)) {
      await this.thread.call('restore', state);
      this.progress = { seq, closed };
      return;
    }
  }

  /** Folds in the events that come next. A correction must come alone. */
  async fold(events: readonly LogEvent[]): Promise<Results> {
    const [first] = events;
    const reached = events.reduce((before, event) => this.advanced(before, event), this.progress);
    if (first.seq === 1 && first.type === 'universe') await this.start(first);
    const past = first.type === 'correction' ? await pastOf(this.log, first) : undefined;
    const results = await (past
      ? this.thread.call('revise', past.anchor?.state, past.journal)
      : this.thread.call('apply', events));
    this.progress = reached;
    return { ...results, readings: results.readings.map(unpackBatch) };
  }

  async checkpoint(): Promise<Checkpoint> {
    const state = await this.thread.call('checkpoint');
    return { ...this.progress, engineVersion: ENGINE_VERSION, state };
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

/** Splits events into the runs that `fold` takes, and wherever else `startsPart` says. */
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
