import Type, { type Static } from 'typebox';
import { documented } from '../../../streams/schema/documented.ts';
import { block } from '../../../streams/schema/mappings.ts';

/** By Kafka's own names. Null leaves a setting to the cluster. */
const topicSettings = Type.Record(
  Type.String({ pattern: '^[a-z][a-z0-9.]*$' }),
  Type.Union([Type.String({ pattern: '^[\\w.,-]+$' }), Type.Number(), Type.Boolean(), Type.Null()]),
  { additionalProperties: false },
);

export const kafkaSchema = block({
  brokers: documented(
    Type.Array(Type.String(), { minItems: 1, maxItems: 100 }),
    'Brokers as `host:port`. The rest of the cluster is found through them.',
  ),
  topicPrefix: documented(
    Type.Refine(
      Type.String(),
      (prefix) => /^[A-Za-z0-9][A-Za-z0-9.-]{0,99}$/.test(prefix),
      () => 'must be up to 100 letters, digits, dots and hyphens',
    ),
    'Starts each topic, group and transactional id. Monitors on one cluster need different ones.',
    '`tailwatch`',
  ),
  tickPartitions: documented(
    Type.Integer({ minimum: 1, maximum: 64 }),
    'The number of partitions of a new tick topic.',
    '`1`',
  ),
  replicationFactor: documented(
    Type.Integer({ minimum: 1, maximum: 9 }),
    'The number of replicas of a new topic.',
    '3, adjusted to the cluster',
  ),
  topicSettings: documented(
    block({
      all: documented(topicSettings, 'Settings for every topic.'),
      input: documented(topicSettings, 'Settings for the topics of ticks and commands.'),
      ordered: documented(
        topicSettings,
        'Settings for the ordered topics, such as `events`, `readings` and `alerts`.',
      ),
      compacted: documented(topicSettings, 'Settings for the compacted topic, `state`.'),
    }),
    "Settings for new topics, by Kafka's own names. `null` leaves one to the cluster.",
  ),
  sessionSeconds: documented(
    Type.Number({ minimum: 1, maximum: 300 }),
    "How long a silent process keeps its roles. It must be within the broker's limits.",
    '`6`',
  ),
  skipExpiredTicks: documented(
    Type.Boolean(),
    'Whether to carry on when ticks have expired before they were read.',
    '`false`',
  ),
  compactReadings: documented(
    Type.Boolean(),
    'Whether to write the `readings` topic in the compact form, in place of JSON.',
    '`false`',
  ),
  tls: documented(
    block({
      ca: documented(
        Type.String(),
        'The path of a PEM file of the authorities to trust.',
        "the system's",
      ),
      cert: documented(Type.String(), "The path of the client's PEM certificate, for mutual TLS."),
      key: documented(Type.String(), "The path of that certificate's PEM key."),
    }),
    "Turns TLS on. `{}` trusts the system's certificate authorities.",
    'off',
  ),
  sasl: documented(
    Type.Object(
      {
        mechanism: documented(
          Type.Enum(['plain', 'scram-sha-256', 'scram-sha-512', 'oauthbearer']),
          'How to authenticate.',
        ),
        ...block({
          username: documented(
            Type.String({ minLength: 1 }),
            'The user, for `plain` and the `scram` mechanisms.',
          ),
          tokenUrl: documented(
            Type.String({ pattern: '^https?://' }),
            'The address of the token endpoint, for `oauthbearer`.',
          ),
          clientId: documented(
            Type.String({ minLength: 1 }),
            "The client's id, for `oauthbearer`.",
          ),
          scope: documented(Type.String(), 'The scope to ask the token endpoint for.'),
          extensions: documented(
            Type.Record(Type.String(), Type.String()),
            'SASL extensions to send with the token, by name.',
          ),
        }).properties,
      },
      { additionalProperties: false },
    ),
    'Turns SASL on. The password or client secret comes from the environment.',
    'off',
  ),
});

export type KafkaConfig = Static<typeof kafkaSchema>;
