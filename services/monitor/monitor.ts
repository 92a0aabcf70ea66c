import type { Logger } from 'pino';
import type { Log, RunLog } from '../log/log.ts';
import { pause } from '../platform/concurrency/condition-variable.ts';
import { together } from '../platform/concurrency/task-group.ts';
import { Metrics } from '../platform/metrics/metrics.ts';
import { Readiness } from '../platform/metrics/readiness.ts';
import { needsRebuild } from '../roles/engine/checkpoints.ts';
import { EngineHost } from '../roles/engine/engine-host.ts';
import { EngineMetrics } from '../roles/engine/engine-metrics.ts';
import { ServedRuns } from '../roles/gateway/served-runs.ts';
import type { History } from '../roles/history/history.ts';
import { openHistory } from '../roles/history/open-history.ts';
import { Notifier } from '../roles/notifier/notifier.ts';
import { refuseHalfRestored } from './backup/restore-mark.ts';
import { DEFAULT_HISTORY, type Deployment } from './deployment.ts';
import type { RoleName } from '../config/role-names.ts';
import { type Hosting, ROLES, type SharedByRuns } from './roles.ts';

const LOOK_FOR_STATE_MS = 1_000;

/** A process's log and history, and the roles that it plays for each run. */
export class Monitor implements SharedByRuns {
  readonly served = new ServedRuns();
  readonly metrics = new Metrics();
  readonly engineMetrics = new EngineMetrics(this.metrics.registry);
  readonly readiness = new Readiness();
  readonly history: History;
  readonly notifier: Notifier;
  readonly intradayMs: number;
  readonly roles: readonly RoleName[];

  constructor(
    { config, roles, receivers }: Deployment,
    readonly log: Log,
    directory: string,
    readonly logger: Logger,
  ) {
    const { intradaySeconds, intradayDays } = { ...DEFAULT_HISTORY, ...config.history };
    this.history = openHistory(config.history?.influx, directory, intradayDays);
    this.intradayMs = intradaySeconds * 1000;
    this.roles = roles;
    this.notifier = new Notifier(receivers);
    const [influx, kafka] = [this.history.server, log.server];
    if (influx) this.readiness.require('influxdb', () => influx.check());
    if (kafka) this.readiness.require('kafka', () => kafka.check());
  }

  /** Plays this process's roles for one run, until the signal aborts or one of them fails. */
  async host(run: Omit<Hosting, 'shared' | 'engineHost'>, signal: AbortSignal): Promise<void> {
    await refuseHalfRestored(run.log);
    const engineHost = new EngineHost(this.log, run.log, this.logger);
    const hosting = { ...run, shared: this, engineHost };
    try {
      const roles = this.roles.map((name) => ROLES[name].bind(undefined, hosting));
      await together(signal, ...roles, (stop) => this.awaitState(run.log, stop));
    } finally {
      await engineHost.close();
    }
  }

  readonly reportOn: SharedByRuns['reportOn'] = async (run, request) =>
    (await import('./report/report-on-run.ts')).reportOn(run, this.history, request);

  /** Says that a universe is to come, so that the process is not taken to be ready without it. */
  expect(universe: string): void {
    this.readiness.rebuilding(universe, 'Looking for a checkpoint');
  }

  /** The engine that rebuilds a state may be another process's, so the log is what tells. */
  private async awaitState(log: RunLog, signal: AbortSignal): Promise<void> {
    this.expect(log.key.universe);
    try {
      while (!signal.aborted && (await needsRebuild(log))) await pause(LOOK_FOR_STATE_MS, signal);
    } finally {
      this.readiness.rebuilding(log.key.universe);
    }
  }

  reportStopped(universe: string, err: unknown): void {
    this.logger.error({ universe, err }, `The universe ${universe} has stopped`);
    this.readiness.stopped(universe, err);
  }
}
