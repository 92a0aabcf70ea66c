import type { Config } from '../config/config.ts';
import { InputError } from '../platform/errors.ts';
import { DEFAULT_INTRADAY_DAYS } from '../roles/history/history.ts';
import { readReceivers, type Receiver } from '../roles/notifier/receivers.ts';
import { LIVE_ROLE_NAMES, needsOthers, type RoleName } from '../config/role-names.ts';

export const DEFAULT_HISTORY = { intradaySeconds: 60, intradayDays: DEFAULT_INTRADAY_DAYS };

/** The flags that say where the log and the history are. They outrank the configuration. */
export interface DeploymentFlags {
  kafka?: string[];
  influx?: string;
  /** The receivers to notify, by name. */
  notify?: string[];
  /** `feed` is no role of a monitor. Given alone, it leaves a replay only sending its days. */
  role?: (RoleName | 'feed')[];
}

/** One process's part in a monitor. */
export interface Deployment {
  config: Config;
  roles: RoleName[];
  receivers: Receiver[];
  isOnKafka: boolean;
  /** Whether it keeps the log or the history in its data directory. */
  keepsFiles: boolean;
}

export function deploymentOf(given: Config, flags: DeploymentFlags): Deployment {
  const { kafka: brokers = given.kafka?.brokers, influx = given.history?.influx } = flags;
  const config = {
    ...given,
    kafka: { ...given.kafka, brokers },
    history: { ...given.history, influx },
  };
  const roles = LIVE_ROLE_NAMES.filter((name) => flags.role?.includes(name) ?? true);
  const isOnKafka = brokers !== undefined;
  if (!isOnKafka && needsOthers(roles)) {
    throw new InputError('--role needs a log that other processes can share. Pass --kafka too.');
  }
  if (influx === undefined && roles.includes('history') !== roles.includes('gateway')) {
    throw new InputError(
      'The gateway reads what the history role writes. Pass --influx, or play both in one ' +
        'process: --role history,gateway.',
    );
  }
  const keepsFiles = !isOnKafka || (influx === undefined && roles.includes('history'));
  const notified = roles.includes('notifier') ? (flags.notify ?? []) : [];
  const receivers = readReceivers(config.receivers ?? [], notified, process.env);
  const reader = receivers.find(({ report }) => report);
  if (reader && influx === undefined && !roles.includes('history')) {
    throw new InputError(
      `The report for ${reader.name} is made from the history. Pass --influx, or play both in ` +
        'one process: --role history,gateway,notifier.',
    );
  }
  return { config, roles, receivers, isOnKafka, keepsFiles };
}
