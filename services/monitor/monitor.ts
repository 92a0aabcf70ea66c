import type { Logger } from 'pino';
import { together } from '../concurrency/task-group.ts';
import { Engines } from '../engine/engines.ts';
import { Desk } from '../gateway/desk.ts';
import type { HostedRun } from '../gateway/run-view.ts';
import type { History } from '../history/history.ts';
import { openHistory } from '../history/open-history.ts';
import type { Log } from '../log/log.ts';
import { Metrics } from '../metrics/metrics.ts';
import { Readiness } from '../metrics/readiness.ts';
import { Notifier } from '../notifier/notifier.ts';
import type { Opening } from '../sequencer/sequencer-role.ts';
import type { Deployment } from './deployment.ts';
import type { RoleName } from './role-names.ts';
import { ROLES } from './roles.ts';

const DEFAULT_HISTORY = { intradaySeconds: 60, intradayDays: 90 };

/** A process's log and history, and the roles that it plays for each run. */
export class Monitor {
  readonly desk = new Desk();
  readonly metrics = new Metrics();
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
  async host(run: HostedRun & { opening?: Opening }, signal: AbortSignal): Promise<void> {
    const engines = new Engines(this.log, run.log, this.logger);
    const hosting = { ...run, monitor: this, engines };
    try {
      await together(signal, ...this.roles.map((name) => ROLES[name].bind(undefined, hosting)));
    } finally {
      await engines.close();
    }
  }

  reportStopped(universe: string, err: unknown): void {
    this.logger.error({ universe, err }, `The universe ${universe} has stopped`);
    this.readiness.stopped(universe, err);
  }
}
