import { DAY_MS } from '../../../streams/dates.ts';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import { KafkaLog } from '../../log/kafka/kafka-log.ts';
import { kafkaSettings } from '../../log/kafka/settings.ts';
import { InputError } from '../../platform/errors.ts';
import { groupBy } from '../../platform/group-by.ts';
import { createLogger } from '../../platform/logger.ts';
import { configWithBrokers, type KafkaFlags } from './site.ts';

export interface ReplaysFlags extends KafkaFlags {
  olderThan?: number;
  delete?: boolean;
}

export async function manageReplays(named: string[], flags: ReplaysFlags): Promise<void> {
  if (flags.delete && named.length === 0 && flags.olderThan === undefined)
    throw new InputError('--delete needs to be told which. Name runs, or pass --older-than.');
  const { kafka, locate } = configWithBrokers(flags);
  const log = new KafkaLog(kafkaSettings(kafka, locate), createLogger());
  try {
    const keys = (await log.topicsOfRuns()).map(({ key }) => key);
    const replays = [...groupBy(keys, ({ universe, run }) => `${run} ${universe}`)]
      .filter(([, [{ run }]]) => run !== LIVE_RUN)
      .sort(([a], [b]) => a.localeCompare(b));
    const unknown = named.find((run) => !replays.some(([, [key]]) => key.run === run));
    if (unknown !== undefined)
      throw new InputError(
        `There is no replay ${unknown}. Name none to list those that there are.`,
      );
    const latest = Date.now() - (flags.olderThan ?? 0) * DAY_MS;
    const chosen = replays.filter(
      ([, [{ run }]]) =>
        (named.length === 0 || named.includes(run)) &&
        (flags.olderThan === undefined || startOf(run) <= latest),
    );
    for (const [, topics] of chosen) {
      const [key] = topics;
      if (flags.delete) await log.remove(key);
      console.log(
        `${key.run}  ${key.universe}  ${topics.length} topics${flags.delete ? ' deleted' : ''}`,
      );
    }
    if (chosen.length === 0) console.log('There are no such replays.');
  } finally {
    await log.close();
  }
}

/** NaN for a run that was given its name. */
function startOf(run: string): number {
  const stamp = /^replay-(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)-[\da-f]{6}$/;
  return stamp.test(run) ? Date.parse(run.replace(stamp, '$1-$2-$3T$4:$5:$6Z')) : NaN;
}
