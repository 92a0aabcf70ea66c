import Type, { type Static } from 'typebox';
import { described, idField, positiveField } from '../../messages/fields.ts';
import { section } from '../../schema/mappings.ts';

const indexWeight = Type.Object(
  {
    instrument: described(idField, 'The id of a component of the index.'),
    weight: described(
      Type.Number({ exclusiveMinimum: 0 }),
      'Its weight. Weights are scaled to add up to 1.',
    ),
  },
  { additionalProperties: false },
);

export type IndexWeight = Static<typeof indexWeight>;

const holding = Type.Object(
  {
    class: described(
      Type.Enum(['type_1', 'type_2', 'infrastructure', 'infrastructure_corporate']),
      "The holding's class of equity under Solvency II.",
    ),
    treatment: described(
      Type.Optional(Type.Enum(['standard', 'strategic', 'long_term'])),
      'Whether it is a strategic or long-term holding. Left out, it is `standard`.',
    ),
    value: described(positiveField, 'Its value, in the same unit of money as `ownFunds`.'),
    follows: Type.Optional(
      Type.Object(
        {
          instrument: described(idField, 'The id of the instrument.'),
          price: described(positiveField, 'Its price when the holding had the given value.'),
        },
        {
          additionalProperties: false,
          description: "An instrument whose price moves the holding's value.",
        },
      ),
    ),
  },
  { additionalProperties: false },
);

export type Holding = Static<typeof holding>;

const charge = (description: string): Type.TNumber =>
  Type.Number({ default: 0, minimum: 0, maximum: 1e18, description });

export const solvencySettings = section(
  {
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
    qis5: described(
      section({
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
          description:
            "The share of the index's distance from its mean that the QIS5 rule passes on.",
        }),
      }),
      'The parameters of the earlier QIS5 rule.',
    ),
    holdings: Type.Array(holding, {
      default: [],
      maxItems: 5_000,
      description: 'The equities that `equity_scr` is charged on.',
    }),
    ownFunds: Type.Optional(
      Type.Number({ description: 'Eligible own funds, with the holdings at their given values.' }),
    ),
    otherCharges: described(
      section({
        market: charge('The charge for all market risks but equity.'),
        nonMarket: charge('The charge for underwriting and default risks.'),
        operational: charge('The charge for operational risk.'),
        lossAbsorption: charge('What technical provisions and deferred taxes take off the total.'),
      }),
      "The capital charges besides equity, in the holdings' unit of money.",
    ),
    type2Index: Type.Optional(
      Type.String({ minLength: 1, description: 'The instrument that stands for type 2 equity.' }),
    ),
    correlationDays: Type.Integer({
      default: 1_305,
      minimum: 20,
      maximum: 10_000,
      description: 'Days of annual returns behind `type_correlation`.',
    }),
  },
  "Solvency II's symmetric adjustment and equity charge.",
);
