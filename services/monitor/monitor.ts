import type { Logger } from 'pino';
import { endSilencesOnTime } from '../alerts/silence-clock.ts';
import { together } from '../concurrency/task-group.ts';
import type { Config } from '../config/config.ts';
import { runEngine } from '../engine/engine-role.ts';
import { EngineThread } from '../engine/engine-thread.ts';
import { Follower } from '../engine/follower.ts';
import { Desk } from '../gateway/desk.ts';
import { type HostedRun, RunView } from '../gateway/run-view.ts';
import { writeHistory } from '../history/history-writer.ts';
import type { History } from '../history/history.ts';
import { openHistory } from '../history/open-history.ts';
import { EmbeddedLog } from '../log/embedded/embedded-log.ts';
import type { Log } from '../log/log.ts';
import { Metrics } from '../metrics/metrics.ts';
import { Readiness } from '../metrics/readiness.ts';
import { type Opening, sequence } from '../sequencer/sequencer-role.ts';

const DEFAULT_HISTORY = { intradaySeconds: 60, intradayDays: 90 };

/** A process's log and history, and the roles that it plays for each run. */
export class Monitor {
  readonly desk = new Desk();
  readonly metrics = new Metrics();
  readonly readiness = new Readiness();
  readonly log: Log;
  readonly history: History;
  private readonly intradayMs: number;

  constructor(
    config: Config,
    directory: string,
    readonly logger: Logger,
  ) {
    const { intradaySeconds, intradayDays } = { ...DEFAULT_HISTORY, ...config.history };
    this.history = openHistory(config.history?.influx, directory, intradayDays);
    this.log = new EmbeddedLog(directory);
    this.intradayMs = intradaySeconds * 1000;
    const { server } = this.history;
    if (server) this.readiness.require('influxdb', () => server.check());
  }

  /** Runs the pipeline for one run, until the signal aborts or a role fails. */
  async host(run: HostedRun & { opening?: Opening }, signal: AbortSignal): Promise<void> {
    const { log, opening } = run;
    const thread = new EngineThread(log.key.run);
    const view = new RunView(run, thread);
    const { metrics, logger } = this;
    const follower = new Follower(this.log, log, thread);
    const observe = metrics.engine.observerOf(log.key.universe);
    this.desk.show(view);
    try {
      await together(
        signal,
        metrics.metered('sequencer', log, (stop) => sequence(log, opening, stop)),
        metrics.metered('engine', log, (stop) => runEngine(log, follower, logger, stop, observe)),
        metrics.metered('history', log, (stop) =>
          writeHistory(log, this.history, this.intradayMs, logger, stop),
        ),
        view.run,
        ...(run.replay ? [] : [(stop: AbortSignal) => endSilencesOnTime(log, stop)]),
      );
    } finally {
      await thread.close();
    }
  }

  async close(): Promise<void> {
    await this.log.close();
    await this.history.close();
  }
}
