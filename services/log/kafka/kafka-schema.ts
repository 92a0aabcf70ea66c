import Type, { type Static } from 'typebox';
import { block } from '../../../streams/schema/mappings.ts';

/** By Kafka's own names. Null leaves a setting to the cluster. */
const topicSettings = Type.Record(
  Type.String({ pattern: '^[a-z][a-z0-9.]*$' }),
  Type.Union([Type.String({ pattern: '^[\\w.,-]+$' }), Type.Number(), Type.Boolean(), Type.Null()]),
  { additionalProperties: false },
);

export const kafkaSchema = block({
  brokers: Type.Array(Type.String(), { minItems: 1, maxItems: 100 }),
  topicPrefix: Type.Refine(
    Type.String(),
    (prefix) => /^[A-Za-z0-9][A-Za-z0-9.-]{0,99}$/.test(prefix),
    () => 'must be up to 100 letters, digits, dots and hyphens',
  ),
  tickPartitions: Type.Integer({ minimum: 1, maximum: 64 }),
  replicationFactor: Type.Integer({ minimum: 1, maximum: 9 }),
  topicSettings: block({
    all: topicSettings,
    input: topicSettings,
    ordered: topicSettings,
    compacted: topicSettings,
  }),
  sessionSeconds: Type.Number({ minimum: 1, maximum: 300 }),
  skipExpiredTicks: Type.Boolean(),
  compactReadings: Type.Boolean(),
  tls: block({ ca: Type.String(), cert: Type.String(), key: Type.String() }),
  sasl: Type.Object(
    {
      mechanism: Type.Enum(['plain', 'scram-sha-256', 'scram-sha-512', 'oauthbearer']),
      ...block({
        username: Type.String({ minLength: 1 }),
        tokenUrl: Type.String({ pattern: '^https?://' }),
        clientId: Type.String({ minLength: 1 }),
        scope: Type.String(),
        extensions: Type.Record(Type.String(), Type.String()),
      }).properties,
    },
    { additionalProperties: false },
  ),
});

export type KafkaConfig = Static<typeof kafkaSchema>;
