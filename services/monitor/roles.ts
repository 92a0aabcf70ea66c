import type { Logger } from 'pino';
import type { Log, RoleTask, RunLog } from '../log/log.ts';
import { lagOf } from '../log/progress.ts';
import { loadReceivers, loadSources } from '../log/saved.ts';
import { type Task, together } from '../platform/concurrency/task-group.ts';
import type { Metrics } from '../platform/metrics/metrics.ts';
import type { Readiness } from '../platform/metrics/readiness.ts';
import type { RoleFigures } from '../platform/metrics/role-metrics.ts';
import type { EngineHost } from '../roles/engine/engine-host.ts';
import type { EngineMetrics } from '../roles/engine/engine-metrics.ts';
import { type EngineReports, runEngine } from '../roles/engine/engine-role.ts';
import { pastCloses } from '../roles/engine/past-closes.ts';
import type { Backend } from '../roles/gateway/api.ts';
import { type HostedRun, RunView } from '../roles/gateway/run-view.ts';
import type { ServedRuns } from '../roles/gateway/served-runs.ts';
import { type HistoryWriting, writeHistory } from '../roles/history/history-writer.ts';
import type { History } from '../roles/history/history.ts';
import type { Reporting } from '../roles/notifier/mail-reports.ts';
import type { Notifier } from '../roles/notifier/notifier.ts';
import { type Opening, runSoFar, sequence } from '../roles/sequencer/sequencer-role.ts';
import { loadSequencerSummary } from '../roles/sequencer/saved-state.ts';
import { endSilencesOnTime } from '../roles/sequencer/silence-clock.ts';
import { playSources, type RunSources } from '../roles/sources/role.ts';
import { firmWarnings } from './live/firm-warnings.ts';
import type { RoleName } from '../config/role-names.ts';

/** One run, and what the roles that this process plays for it need. */
export interface Hosting extends HostedRun {
  opening?: Opening;
  sources?: RunSources;
  shared: SharedByRuns;
  engineHost: EngineHost;
}

/** What a process has once, however many runs it hosts. */
export interface SharedByRuns {
  log: Log;
  served: ServedRuns;
  readiness: Readiness;
  metrics: Metrics;
  engineMetrics: EngineMetrics;
  history: History;
  intradayMs: number;
  notifier: Notifier;
  reportOn: Backend['reportOn'];
  logger: Logger;
}

type SoleRole = Exclude<RoleName, 'gateway'>;
type Role = (hosting: Hosting, signal: AbortSignal) => Promise<void>;

export const ROLES: Record<RoleName, Role> = {
  async sources(hosting, signal) {
    const { sources, log, shared } = hosting;
    // With none left, the last report of their faults has yet to be taken back.
    if (!sources || (sources.open.length === 0 && (await loadSources(log)).length === 0)) return;
    const play = sole('sources', (led, _, term) =>
      playSources(
        sources,
        {
          log: led,
          soFar: async () => runSoFar(await loadSequencerSummary(log), log),
          logger: shared.logger.child(log.key),
        },
        term,
      ),
    );
    await play(hosting, signal);
  },
  sequencer: sole('sequencer', async (log, { opening, replay, shared }, signal) => {
    const whileLive: Task[] = replay
      ? []
      : [(stop) => endSilencesOnTime(log, stop), await firmWarnings(log, shared.logger)];
    await together(signal, (stop) => sequence(log, opening, stop), ...whileLive);
  }),
  engine: sole('engine', (log, { shared, engineHost }, signal) => {
    const { universe } = log.key;
    const reports: EngineReports = {
      logger: shared.logger,
      folded: shared.engineMetrics.observerOf(universe),
      rebuilding: (progress) => shared.readiness.rebuilding(universe, progress),
    };
    return engineHost.use((driver) => runEngine(log, driver, reports, signal), signal);
  }),
  history: sole('history', (log, { shared, earlier = [] }, signal) => {
    const writing: HistoryWriting = {
      history: shared.history,
      intervalMs: shared.intradayMs,
      earlier: earlier.map((each) => each.log),
      logger: shared.logger,
      pastCloses: (run, stop) => pastCloses(shared.log, run, stop),
      rebuilding: (progress) => shared.readiness.rebuilding(log.key.universe, progress, 'history'),
    };
    return writeHistory(log, writing, signal);
  }),
  gateway: (hosting, signal) => {
    const view = new RunView(hosting, hosting.engineHost);
    hosting.shared.served.show(view);
    return view.run(signal);
  },
  notifier: sole('notifier', (log, hosting, signal) => {
    const { universe, replay, shared } = hosting;
    const reporting: Reporting = {
      calendar: universe.calendar,
      report: (request) => shared.reportOn(hosting, request),
    };
    return shared.notifier.run({ log, replay, reporting }, shared.logger, signal);
  }),
};

/** A role that one process at a time plays for a run, and reports on. */
function sole(
  role: SoleRole,
  play: (log: RunLog, hosting: Hosting, signal: AbortSignal) => Promise<void>,
): Role {
  return (hosting, signal) => {
    const task: RoleTask = (log, term) => {
      const figures = (): Promise<RoleFigures> => figuresOf(role, log);
      return hosting.shared.metrics.during(
        { role, key: log.key, figures },
        play(log, hosting, term),
      );
    };
    return hosting.log.lead(role, task, signal);
  };
}

async function figuresOf(role: SoleRole, log: RunLog): Promise<RoleFigures> {
  if (role === 'sources') return {};
  if (role === 'notifier') return { receivers: await loadReceivers(log) };
  if (role !== 'sequencer') return { lag: await lagOf(log, role) };
  return { lag: log.backlog(), counters: (await loadSequencerSummary(log)).counters };
}
