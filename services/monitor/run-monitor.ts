import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { EmbeddedLog, LOG_FILE } from '../log/embedded/embedded-log.ts';
import { type Log, LogUnavailable } from '../log/log.ts';
import { openKafkaLog } from '../log/open-log.ts';
import { type Task, TaskGroup } from '../platform/concurrency/task-group.ts';
import { createLogger } from '../platform/logger.ts';
import { CommitCount } from '../platform/storage/commit-count.ts';
import { openDataDirectory } from '../platform/storage/data-directory.ts';
import { readAccess } from '../roles/gateway/access/access.ts';
import type { ControlledReplay } from '../roles/gateway/api.ts';
import { drain } from '../roles/gateway/drain.ts';
import { answerOnlyOperations, operationsRoutes } from '../roles/gateway/routes/operations.ts';
import type { RulesWatcher } from '../roles/gateway/rules-watcher.ts';
import { createServer, listen } from '../roles/gateway/server.ts';
import { reportHealth } from '../roles/history/health-reporter.ts';
import { feedStatusOf } from '../roles/sequencer/feed-status.ts';
import { refuseLostLog, setDamagedHistoryAside } from './check-files.ts';
import type { Deployment, DeploymentFlags } from './deployment.ts';
import { Monitor } from './monitor.ts';

const DEFAULT_ADDRESS = { host: '127.0.0.1', port: 8080 };

/** The flags that every command with a server takes. They outrank the configuration. */
export interface MonitorFlags extends DeploymentFlags {
  host?: string;
  port?: number;
  dataDir?: string;
}

/** What a monitor is to do. */
export interface MonitorPlan {
  /** For the line that says where it listens. */
  description: string;
  tasks: Task[];
  watchers: RulesWatcher[];
  replay?: ControlledReplay;
}

/** Runs a monitor until SIGINT or SIGTERM, or until a role fails; then drains and closes it. */
export async function runMonitor(
  deployment: Deployment,
  flags: MonitorFlags,
  plan: (monitor: Monitor, directory: string) => MonitorPlan,
): Promise<void> {
  // Left alone, V8 lets a heap grow to four times what a burst of ticks holds before it collects.
  setFlagsFromString('--heap-growing-percent=50');
  const { config, isOnKafka } = deployment;
  const defaults = { ...DEFAULT_ADDRESS, ...config.server };
  const { host = defaults.host, port = defaults.port } = flags;
  const access = readAccess(config, host, process.env);
  const tasks = new TaskGroup();
  const closers: (() => Promise<unknown>)[] = [];
  let isToldToStop = false;
  // A second signal finds no handler, and ends the process at once.
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.once(name, () => {
      isToldToStop = true;
      tasks.stop();
    });
  }
  try {
    const logger = createLogger();
    const directory = openDataDirectory(flags.dataDir);
    closers.push(() => directory.close());
    if (!isOnKafka) refuseLostLog(directory.path);
    if (config.history?.influx === undefined) setDamagedHistoryAside(directory.path, logger);
    const log: Log = isOnKafka
      ? await openKafkaLog(config, logger)
      : new EmbeddedLog(directory.path);
    closers.push(() => log.close());
    if (!isOnKafka) {
      const commits = new CommitCount(join(directory.path, LOG_FILE));
      await commits.note();
      tasks.start(commits.keepNoting);
      closers.push(() => commits.note());
    }
    tasks.signal.addEventListener('abort', () => log.server?.stopWaiting());
    const writes = deployment.roles.some((role) =>
      ['sequencer', 'engine', 'history'].includes(role),
    );
    const auditing = log.server?.audit({ writes }, tasks.signal);
    if (auditing) tasks.start(() => auditing);
    const monitor = new Monitor(deployment, log, directory.path, logger);
    closers.push(() => monitor.history.close());
    const { description, watchers, replay, tasks: work } = plan(monitor, directory.path);
    const { served, history, reportOn } = monitor;
    const server = await createServer(
      { access, served, history, feedStatusOf, reportOn, watchers, replay },
      logger,
    );
    closers.push(() => {
      history.server?.hangUp();
      return drain(server);
    });
    if (!monitor.roles.includes('gateway')) answerOnlyOperations(server);
    operationsRoutes(server, monitor.readiness, monitor.metrics);
    tasks.start((signal) => reportHealth(monitor.metrics, history, logger, signal));
    for (const watcher of watchers) tasks.start((signal) => watcher.watch(served, logger, signal));
    for (const task of work) tasks.start(task);
    const url = await listen(server, { host, port });
    const where = monitor.roles.includes('gateway') ? 'Open' : 'Its health is at';
    monitor.notifier.linkTo(access.publicUrl?.href ?? url);
    console.log(`Tailwatch is ${description}.\n${where} ${url}`);
    await tasks.ended().catch((error: unknown) => {
      if (!(isToldToStop && error instanceof LogUnavailable)) throw error;
      logger.warn(`${error.message} Stopping without it`);
    });
  } finally {
    tasks.stop();
    await tasks.ended().catch(() => undefined);
    for (const close of closers.reverse()) await close();
  }
}
