import { type Config, readConfig } from '../../config/config.ts';
import { EmbeddedLog, LOG_FILE } from '../../log/embedded/embedded-log.ts';
import type { Log } from '../../log/log.ts';
import { openKafkaLog } from '../../log/open-log.ts';
import { Failure } from '../../platform/errors.ts';
import { createLogger } from '../../platform/logger.ts';
import { DEFAULT_DATA_DIRECTORY } from '../../platform/storage/data-directory.ts';
import { HISTORY_FILE } from '../../roles/history/embedded-history.ts';
import type { History } from '../../roles/history/history.ts';
import { openHistory } from '../../roles/history/open-history.ts';
import { DEFAULT_HISTORY, type DeploymentFlags, deploymentOf } from '../deployment.ts';

export interface StoreFlags extends Pick<DeploymentFlags, 'kafka' | 'influx'> {
  config?: string;
  dataDir?: string;
}

/** Where a monitor with these flags keeps its data. */
export interface Location {
  config: Config;
  isOnKafka: boolean;
  directory: string;
  /** Those of the log and the history that are files in the directory. */
  files: string[];
}

export interface Stores {
  log: Log;
  history: History;
}

export function locate(flags: StoreFlags): Location {
  const { config, isOnKafka } = deploymentOf(readConfig(flags.config), flags);
  const directory = flags.dataDir ?? config.dataDir ?? DEFAULT_DATA_DIRECTORY;
  const files = [
    ...(config.history?.influx === undefined ? [HISTORY_FILE] : []),
    ...(isOnKafka ? [] : [LOG_FILE]),
  ];
  return { config, isOnKafka, directory, files };
}

/** Keeps the stores open for the work. SIGINT and SIGTERM abort its signal, so that it can tidy up. */
export async function withStores<Result>(
  { config, isOnKafka, directory }: Location,
  options: { readOnly: boolean },
  work: (stores: Stores, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort(new Failure('Interrupted.'));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const log: Log = isOnKafka
    ? await openKafkaLog(config, createLogger())
    : new EmbeddedLog(directory, options);
  interruption.signal.addEventListener('abort', () => log.server?.stopWaiting());
  let history: History | undefined;
  try {
    const { influx, intradayDays } = { ...DEFAULT_HISTORY, ...config.history };
    history = openHistory(influx, directory, intradayDays, options);
    return await work({ log, history }, interruption.signal);
  } finally {
    await history?.close();
    await log.close();
  }
}
