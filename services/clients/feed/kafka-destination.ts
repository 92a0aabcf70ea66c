import { pino } from 'pino';
import { LIVE_RUN } from '../../../streams/messages/runs.ts';
import { readConfig } from '../../config/config.ts';
import { envelopes } from '../../log/log.ts';
import { openKafkaLog } from '../../log/open-log.ts';
import { InputError } from '../../platform/errors.ts';
import type { Destination } from './destination.ts';

/** A live universe's tick topic. The sequencer judges the messages later, so none is rejected here. */
export async function connectToKafka(
  brokers: string[],
  universe?: string,
  configPath?: string,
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
        await run.send(
          envelopes(
            'feed',
            batch.map(({ message }) => message),
          ),
        );
        return { rejected: 0, listed: [] };
      },
      close: () => log.close(),
    };
  } catch (error) {
    await log.close();
    throw error;
  }
}
