import Type, { type Static } from 'typebox';
import { SEVERITIES } from '../../../streams/messages/alerts.ts';
import { block } from '../../../streams/schema/mappings.ts';

const MOST_RULES = 500;
const MOST_PARTS = 20;

const word = Type.String({ minLength: 1, maxLength: 250 });
const words = Type.Union([word, Type.Array(word, { minItems: 1, maxItems: 5_000 })]);
// A bare number gets as far as the reader of spans, which says what it lacks.
const span = Type.Union([word, Type.Number()]);

const checkKeys = {
  measure: word,
  above: Type.Number(),
  below: Type.Number(),
  at: Type.Enum(['floor', 'cap']),
  within: Type.Number({ minimum: 0, maximum: 1 }),
  clear: Type.Number(),
  change: span,
  relativeChange: span,
  percentile: span,
  least: Type.Integer({ minimum: 2 }),
};

const partLimits = { minItems: 1, maxItems: MOST_PARTS };
const checks = Type.Array(block({ ...checkKeys, subject: word }), partLimits);
const part = block({ ...checkKeys, subject: word, all: checks, any: checks });
const parts = Type.Array(part, partLimits);

const rule = block({
  name: word,
  enabled: Type.Boolean(),
  severity: Type.Enum(SEVERITIES),
  subjects: words,
  except: words,
  ...checkKeys,
  all: parts,
  any: parts,
  phase: Type.Enum(['intraday', 'close', 'both']),
  for: span,
  clearFor: span,
  holdsBack: words,
});

export const rulesFileSchema = Type.Object(
  {
    version: Type.Optional(Type.Literal(1)),
    /** Starts from the default rules: one of the same name replaces its default. */
    defaults: Type.Optional(Type.Boolean()),
    rules: Type.Array(rule, { maxItems: MOST_RULES }),
  },
  { additionalProperties: false },
);

export const CHECK_KEYS = Object.keys(checkKeys);
export type WrittenRule = Static<typeof rule>;
export type WrittenCondition = Static<typeof part>;

/** Throws, naming the line of this key in the part of the file that is being read. */
export type Refuse = (path: string[], cause: string) => never;

export function refuseUnder(refuse: Refuse, ...prefix: string[]): Refuse {
  return (path, cause) => refuse([...prefix, ...path], cause);
}
