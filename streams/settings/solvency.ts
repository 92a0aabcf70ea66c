import Type, { type Static } from 'typebox';
import { idField } from '../messages/fields.ts';
import { section } from './section.ts';

const indexWeight = Type.Object(
  { instrument: idField, weight: Type.Number({ exclusiveMinimum: 0 }) },
  { additionalProperties: false },
);

export type IndexWeight = Static<typeof indexWeight>;

export const MAX_INDEX_COMPONENTS = 100;

export const solvencySettings = section({
  index: Type.Union(
    [
      Type.Literal('market'),
      Type.Literal('eiopa'),
      Type.Array(indexWeight, { minItems: 1, maxItems: MAX_INDEX_COMPONENTS }),
    ],
    {
      default: 'market',
      description:
        "The equity index: the market as a proxy, EIOPA's basket, or instruments with weights.",
    },
  ),
  rule: Type.Enum(['regulation', 'qis5'], {
    default: 'regulation',
    description: "The symmetric adjustment's formula: the one in force, or the earlier QIS5 one.",
  }),
  corridor: Type.Union([Type.Literal('by_date'), Type.Number({ minimum: 0.01, maximum: 0.2 })], {
    default: 'by_date',
    description: 'The bound on the adjustment. By date it is 0.10, and 0.13 from 2027-01-30.',
  }),
  windowMonths: Type.Integer({
    default: 36,
    minimum: 2,
    maximum: 48,
    description: 'Months over which the index is averaged.',
  }),
  qis5: section({
    days: Type.Integer({
      default: 260,
      minimum: 5,
      maximum: 1_300,
      description: 'Days before today over which the QIS5 rule averages the index.',
    }),
    beta: Type.Number({
      default: 1,
      minimum: 0.25,
      maximum: 2,
      description: "The share of the index's distance from its mean that the QIS5 rule passes on.",
    }),
  }),
});
