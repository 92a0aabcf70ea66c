import Type, { type Static } from 'typebox';
import { idField, positiveField } from '../../messages/fields.ts';
import { section } from '../../schema/mappings.ts';

const indexWeight = Type.Object(
  { instrument: idField, weight: Type.Number({ exclusiveMinimum: 0 }) },
  { additionalProperties: false },
);

export type IndexWeight = Static<typeof indexWeight>;

const holding = Type.Object(
  {
    class: Type.Enum(['type_1', 'type_2', 'infrastructure', 'infrastructure_corporate']),
    treatment: Type.Optional(Type.Enum(['standard', 'strategic', 'long_term'])),
    value: positiveField,
    follows: Type.Optional(
      Type.Object(
        { instrument: idField, price: positiveField },
        {
          additionalProperties: false,
          description: 'The instrument that moves the value, and its price when that was struck.',
        },
      ),
    ),
  },
  { additionalProperties: false },
);

export type Holding = Static<typeof holding>;

const charge = (description: string): Type.TNumber =>
  Type.Number({ default: 0, minimum: 0, maximum: 1e18, description });

export const solvencySettings = section({
  index: Type.Union(
    [
      Type.Literal('market'),
      Type.Literal('eiopa'),
      Type.Array(indexWeight, { minItems: 1, maxItems: 100 }),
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
  holdings: Type.Array(holding, {
    default: [],
    maxItems: 5_000,
    description: 'The equities that equity_scr is charged on.',
  }),
  ownFunds: Type.Optional(
    Type.Number({ description: 'Eligible own funds, with the holdings at their given values.' }),
  ),
  otherCharges: section({
    market: charge('The charge for all market risks but equity.'),
    nonMarket: charge('The charge for underwriting and default risks.'),
    operational: charge('The charge for operational risk.'),
    lossAbsorption: charge('What technical provisions and deferred taxes take off the total.'),
  }),
  type2Index: Type.Optional(
    Type.String({ minLength: 1, description: 'The instrument that stands for type 2 equity.' }),
  ),
  correlationDays: Type.Integer({
    default: 1_305,
    minimum: 20,
    maximum: 10_000,
    description: 'Days of annual returns behind type_correlation.',
  }),
});
