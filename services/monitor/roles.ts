import { endSilencesOnTime } from '../alerts/silence-clock.ts';
import { together } from '../concurrency/task-group.ts';
import { runEngine } from '../engine/engine-role.ts';
import type { Engines } from '../engine/engines.ts';
import { type HostedRun, RunView } from '../gateway/run-view.ts';
import { writeHistory } from '../history/history-writer.ts';
import type { RunLog } from '../log/log.ts';
import type { MeteredRole } from '../metrics/log-metrics.ts';
import { type Opening, sequence } from '../sequencer/sequencer-role.ts';
import type { Monitor } from './monitor.ts';
import type { RoleName } from './role-names.ts';

/** One run, and what the roles that this process plays for it share. */
export interface Hosting extends HostedRun {
  opening?: Opening;
  monitor: Monitor;
  engines: Engines;
}

type Role = (hosting: Hosting, signal: AbortSignal) => Promise<void>;

export const ROLES: Record<RoleName, Role> = {
  sequencer: sole('sequencer', (log, { opening, replay }, signal) =>
    together(
      signal,
      (stop) => sequence(log, opening, stop),
      async (stop) => (replay ? undefined : endSilencesOnTime(log, stop)),
    ),
  ),
  engine: sole('engine', (log, { monitor, engines }, signal) => {
    const observe = monitor.metrics.engine.observerOf(log.key.universe);
    return engines.use((follower) => runEngine(log, follower, monitor.logger, signal, observe));
  }),
  history: sole('history', (log, { monitor }, signal) =>
    writeHistory(log, monitor.history, monitor.intradayMs, monitor.logger, signal),
  ),
  gateway: (hosting, signal) => {
    const view = new RunView(hosting, hosting.engines);
    hosting.monitor.desk.show(view);
    return view.run(signal);
  },
  notifier: ({ log, replay, monitor: { notifier, logger } }, signal) =>
    log.lead('notifier', (led, term) => notifier.run({ log: led, replay }, logger, term), signal),
};

/** A role that one process at a time plays for a run. */
function sole(
  name: MeteredRole,
  play: (log: RunLog, hosting: Hosting, signal: AbortSignal) => Promise<void>,
): Role {
  return (hosting, signal) =>
    hosting.log.lead(
      name,
      (log, term) =>
        hosting.monitor.metrics.metered(name, log, (stop) => play(log, hosting, stop))(term),
      signal,
    );
}
