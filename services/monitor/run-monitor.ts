import type { RuleKeeper } from '../alerts/rule-keeper.ts';
import { type Task, TaskGroup } from '../concurrency/task-group.ts';
import type { Config } from '../config/config.ts';
import { readAccess } from '../gateway/access/access.ts';
import { drain } from '../gateway/drain.ts';
import { createServer, listen } from '../gateway/server.ts';
import { reportHealth } from '../metrics/health-reporter.ts';
import { operationsRoutes } from '../metrics/routes.ts';
import type { Replay } from '../replay/replay.ts';
import { openDataDirectory } from '../storage/data-directory.ts';
import { createLogger } from './logger.ts';
import { Monitor } from './monitor.ts';

const DEFAULT_ADDRESS = { host: '127.0.0.1', port: 8080 };

/** The flags that every command with a server takes. They outrank the configuration. */
export interface MonitorFlags {
  host?: string;
  port?: number;
  dataDir?: string;
  influx?: string;
}

/** What a monitor is to do. */
export interface Programme {
  /** For the line that says where it listens. */
  description: string;
  tasks: Task[];
  keepers: RuleKeeper[];
  replay?: Replay;
}

/** Runs a monitor until SIGINT or SIGTERM, or until a role fails; then drains and closes it. */
export async function runMonitor(
  config: Config,
  flags: MonitorFlags,
  plan: (monitor: Monitor, directory: string) => Programme,
): Promise<void> {
  const defaults = { ...DEFAULT_ADDRESS, ...config.server };
  const { host = defaults.host, port = defaults.port } = flags;
  const access = readAccess(config, host, process.env);
  const tasks = new TaskGroup();
  const closers: (() => Promise<unknown>)[] = [];
  // A second signal finds no handler, and ends the process at once.
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, tasks.stop);
  try {
    const logger = createLogger();
    const directory = openDataDirectory(flags.dataDir);
    closers.push(() => directory.close());
    const influx = flags.influx ?? config.history?.influx;
    const monitor = new Monitor(
      { ...config, history: { ...config.history, influx } },
      directory.path,
      logger,
    );
    closers.push(() => monitor.close());
    const { description, keepers, replay, tasks: work } = plan(monitor, directory.path);
    const { desk, history } = monitor;
    const server = await createServer({ access, desk, history, keepers, replay }, logger);
    closers.push(() => {
      history.server?.hangUp();
      return drain(server);
    });
    operationsRoutes(server, monitor.readiness, monitor.metrics);
    tasks.start((signal) => reportHealth(monitor.metrics, history, logger, signal));
    for (const keeper of keepers) tasks.start((signal) => keeper.watch(desk, logger, signal));
    for (const task of work) tasks.start(task);
    const url = await listen(server, { host, port });
    console.log(`Tailwatch is ${description}.\nOpen ${url}`);
    await tasks.ended();
  } finally {
    tasks.stop();
    await tasks.ended().catch(() => undefined);
    for (const close of closers.reverse()) await close();
  }
}
