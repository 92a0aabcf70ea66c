import { pino } from 'pino';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import { readConfig } from '../../config/config.ts';
import { envelopes, LogUnavailable } from '../../log/log.ts';
import { openKafkaLog } from '../../log/open-log.ts';
import { InputError } from '../../platform/errors.ts';
import type { Destination } from './destination.ts';
import { Outage, persist } from './persist.ts';

/** A live universe's tick topic. The sequencer judges the messages later, so none is rejected here. */
export async function connectToKafka(
  brokers: string[],
  universe?: string,
  configPath?: string,
  patienceMs?: number,
): Promise<Destination> {
  if (universe === undefined)
    throw new InputError('--kafka needs --universe, which names the topic.');
  const config = readConfig(configPath);
  const log = await openKafkaLog(
    { ...config, kafka: { ...config.kafka, brokers } },
    pino({ level: 'silent' }),
  );
  try {
    // Opening a run would wait for a broker that is down.
    await log.server?.check();
    const run = await log.open({ universe, run: LIVE_RUN });
    return {
      instruments: [],
      async send(batch) {
        const messages = envelopes(
          'feed',
          batch.map(({ message }) => message),
        );
        const attempt = (): Promise<void> =>
          run.send(messages).catch((error: unknown) => {
            throw error instanceof LogUnavailable ? new Outage(error.message) : error;
          });
        await persist(attempt, patienceMs);
        return { rejected: 0, listed: [] };
      },
      close: () => log.close(),
    };
  } catch (error) {
    await log.close();
    throw error;
  }
}
