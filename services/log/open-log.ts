import type { Logger } from 'pino';
import type { KafkaConfig } from './kafka/kafka-schema.ts';
import type { Log } from './log.ts';

/** The log on the configuration's brokers. The client is loaded only by those who need it. */
export async function openKafkaLog(
  { kafka = {}, locate }: { kafka?: KafkaConfig; locate: (path: string) => string },
  logger: Logger,
): Promise<Log> {
  const { kafkaSettings } = await import('./kafka/settings.ts');
  const { KafkaLog } = await import('./kafka/kafka-log.ts');
  return new KafkaLog(kafkaSettings(kafka, locate), logger);
}
