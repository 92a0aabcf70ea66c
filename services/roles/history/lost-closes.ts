import type { Logger } from 'pino';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { ReadingBatch } from '../../../streams/messages/readings.ts';
import { pagesOf, type RunLog } from '../../log/log.ts';
import type { Progress } from '../../log/progress.ts';
import { loadSetup } from '../../log/saved.ts';
import type { History } from './history.ts';
import { retryWrite } from './retry-write.ts';

const LOG_EVERY_MS = 2_000;

/** What the history role needs of others to make closes again. */
export interface Recovery {
  /** Every close that a run has published, oldest first. */
  pastCloses(
    log: RunLog,
    signal: AbortSignal,
  ): AsyncIterable<{ batches: ReadingBatch[]; progress: string }>;
  /** Told of a rebuild's progress, and with nothing once the history is whole. */
  rebuilding(progress?: string): void;
}

export interface HistoryProgress extends Progress {
  /** Where the last close was stored. A history that has it has all that came before. */
  lastClose?: { measures: MeasureName[]; time: number; revision: number };
}

export function lastCloseOf(batches: readonly ReadingBatch[]): HistoryProgress['lastClose'] {
  const last = batches.findLast(({ phase }) => phase === 'close');
  return (
    last && {
      measures: [last.readings[0].measure],
      time: Date.parse(last.time),
      revision: last.revision,
    }
  );
}

/** Finds out whether a history lacks closes that the log has let go of, and makes them again. */
export class LostCloses {
  constructor(
    private readonly log: RunLog,
    private readonly history: History,
    private readonly recovery: Recovery,
    private readonly logger: Logger,
    private readonly signal: AbortSignal,
  ) {}

  /** Returns the last close that the history then has. On abort it throws. */
  async recover(progress: HistoryProgress): Promise<HistoryProgress['lastClose']> {
    const isWhole = await this.retry(() => this.isWhole(progress));
    return isWhole ? progress.lastClose : this.rebuild();
  }

  private async isWhole({ closed, lastClose }: HistoryProgress): Promise<boolean> {
    if (closed === undefined) return true;
    // Earlier releases saved only the day.
    const { measures, time, revision } = lastClose ?? {
      measures: (await loadSetup(this.log))?.universe.measures ?? [],
      time: Date.parse(closed) + 1,
      revision: 0,
    };
    for (const measure of measures) {
      const span = { from: time, to: lastClose ? time : Number.MAX_SAFE_INTEGER, limit: 1 };
      const found = await this.history.query({ ...this.log.key, measure, phase: 'close', ...span });
      if (found.some(({ points }) => points[0].revision >= revision)) return true;
    }
    return false;
  }

  /** The last close comes last, so a rebuild that is broken off is begun again. */
  private async rebuild(): Promise<HistoryProgress['lastClose']> {
    const { log, history, recovery, logger } = this;
    logger.warn('The history lacks closes that were stored: making them again from the journal');
    recovery.rebuilding('The history: reading the journal');
    await this.rewriteAnnotations();
    let [lastClose, loggedAt] = [lastCloseOf([]), performance.now()];
    for await (const { batches, progress } of recovery.pastCloses(log, this.signal)) {
      if (batches.length > 0) await this.retry(() => history.write(batches));
      lastClose = lastCloseOf(batches) ?? lastClose;
      recovery.rebuilding(`The history: ${progress}`);
      if (performance.now() - loggedAt < LOG_EVERY_MS) continue;
      loggedAt = performance.now();
      logger.info(`Rebuilding the history: ${progress}`);
    }
    logger.info('The history is rebuilt');
    return lastClose;
  }

  private async rewriteAnnotations(): Promise<void> {
    const [{ log }, { server }] = [this, this.history];
    if (!server) return;
    const setup = await loadSetup(log);
    if (setup) await this.retry(() => server.writeUniverse(log.key, setup.universe));
    for await (const alerts of pagesOf(log, 'alerts', 0))
      await this.retry(() => server.writeAlerts(alerts));
  }

  private async retry<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
    let result: Result | undefined;
    await retryWrite(
      'Readings',
      async () => void (result = await action()),
      this.logger,
      this.signal,
    );
    this.signal.throwIfAborted();
    return result;
  }
}
