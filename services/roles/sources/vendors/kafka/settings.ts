import Type, { type Static } from 'typebox';
import { documented } from '../../../../../streams/schema/documented.ts';
import { block } from '../../../../../streams/schema/mappings.ts';
import { kafkaSchema } from '../../../../log/kafka/kafka-schema.ts';

const PATH = /^(\$timestamp|(\$key|[^.$][^.]*)(\.[^.]+)*)$/;
const A_PATH = 'a dotted path, $key or $timestamp';

const path = Type.Refine(
  Type.String(),
  (text) => PATH.test(text),
  () => `must be ${A_PATH}`,
);
const topic = Type.Refine(
  Type.String(),
  (name) => /^[\w.-]{1,249}$/.test(name),
  () => "must be a topic's name, of letters, digits, dots, hyphens and underscores",
);
const literal = Type.Union([Type.String(), Type.Number(), Type.Boolean()]);
const { brokers, tls, sasl } = kafkaSchema.properties;

const fields = Type.Object(
  {
    symbol: documented(path, "The path of the instrument's symbol."),
    time: documented(path, "The path of the tick's time."),
    ...block({
      price: documented(path, "The path of a trade's price."),
      bid: documented(path, 'The path of the bid price.'),
      ask: documented(path, 'The path of the ask price.'),
      spread: documented(path, 'The path of the five-year CDS spread.'),
      spreadBid: documented(
        path,
        "The path of the spread's bid. The middle of bid and ask stands in for `spread`.",
      ),
      spreadAsk: documented(path, "The path of the spread's ask."),
      sequence: documented(
        path,
        'The path of a whole number that orders ticks with the same time.',
      ),
    }).properties,
  },
  { additionalProperties: false },
);

export const settings = Type.Object(
  {
    ...Type.Required(Type.Object({ brokers })).properties,
    tls,
    sasl,
    topics: documented(
      Type.Array(topic, { minItems: 1, maxItems: 100, uniqueItems: true }),
      'The topics to read. Their records must all have the same shape.',
    ),
    fields: documented(
      fields,
      'Where a record has each value: a dotted path such as `book.0.price`, `$key` or `$timestamp`.',
    ),
    ...block({
      start: documented(
        Type.Enum(['newest', 'oldest']),
        'Where a topic is first read from. After that, the stored offsets count.',
        '`newest`',
      ),
      skipExpired: documented(
        Type.Boolean(),
        'Whether to carry on when records have expired before they were read.',
        '`false`',
      ),
      format: documented(
        Type.Enum(['json', 'avro']),
        "How records are encoded. `avro` needs the schema registry's address in `url`.",
        '`json`',
      ),
      registryUsername: documented(
        Type.String({ minLength: 1 }),
        "The user for the schema registry's basic authentication.",
      ),
      where: documented(
        Type.Refine(
          Type.Record(Type.String(), Type.Union([literal, Type.Array(literal, { minItems: 1 })])),
          (filter) => Object.keys(filter).every((key) => PATH.test(key)),
          () => `must have keys that are each ${A_PATH}`,
        ),
        'Takes only records with this value, or one of these values, at each path. Compared as text.',
      ),
      timeUnit: documented(
        Type.Enum(['s', 'ms', 'us', 'ns']),
        'The unit of a time that is a count since 1970.',
        '`ms`',
      ),
      timeZone: documented(Type.String(), 'The time zone of an ISO 8601 time that has no offset.'),
      spreadUnit: documented(
        Type.Enum(['bp', 'percent', 'fraction']),
        'The unit of spreads.',
        '`bp`',
      ),
      currency: documented(
        Type.String({ pattern: '^[A-Z]{2}[A-Za-z]$' }),
        'The currency of the prices. `GBX` turns pence into pounds.',
      ),
      priceScale: documented(
        Type.Number({ exclusiveMinimum: 0 }),
        'What prices are multiplied by, such as 0.0001 for fixed-point integers.',
        '`1`',
      ),
    }).properties,
  },
  { additionalProperties: false },
);

export type Settings = Static<typeof settings>;
