import { Failure, messageOf } from '../../../platform/errors.ts';
import { TooLargeForLog } from '../../log.ts';

/** The first of the errors that kafkajs gathers for a request about several topics, or itself. */
export function firstOf(error: unknown): unknown {
  const { errors, partitions } = error as { errors?: Error[]; partitions?: { error: Error }[] };
  return errors?.[0] ?? partitions?.[0]?.error ?? error;
}

/** The protocol's name for an error, such as OFFSET_OUT_OF_RANGE; empty if it has none. */
export function typeOf(error: unknown): string {
  const own = error instanceof Failure ? error.cause : error;
  return (firstOf(own ?? {}) as { type?: string }).type ?? '';
}

/** Whether the same request may succeed later, or with another broker. */
export function isTransient(error: unknown): boolean {
  return (firstOf(error) as { retriable?: boolean }).retriable === true;
}

const MENDS: readonly [RegExp, string][] = [
  [/SASL/, 'Check kafka.sasl and TAILWATCH_KAFKA_PASSWORD.'],
  [/AUTHORIZATION_FAILED/, 'Grant the rights that tailwatch kafka plan prints.'],
  [/TOO_LARGE/, "Send less at a time, or raise the topic's max.message.bytes."],
  [/INVALID_SESSION_TIMEOUT/, "Set kafka.sessionSeconds within the broker's limits."],
  [/INVALID_REPLICATION_FACTOR/, 'Lower kafka.replicationFactor.'],
];

/** Kafka's refusal as something that the user can act on. Other errors pass as they are. */
export function explained(error: unknown, subject: string): unknown {
  if (!(error instanceof Error && error.name.startsWith('KafkaJS'))) return error;
  const mend = MENDS.find(([kind]) => kind.test(error.name + typeOf(error)))?.[1] ?? '';
  const cause = messageOf(firstOf(error)).replace(/\.$/, '');
  const Refusal = typeOf(error).endsWith('TOO_LARGE') ? TooLargeForLog : Failure;
  return new Refusal(`Kafka refused a request for ${subject}: ${cause}. ${mend}`.trim(), {
    cause: error,
  });
}
