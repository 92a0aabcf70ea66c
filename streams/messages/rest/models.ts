import Type, { type Static } from 'typebox';
import { EQUITY_CLASSES, type Treatment } from '../../../models/solvency/equity-charge.ts';
import {
  count,
  dateField,
  described,
  flag,
  listOf,
  number,
  orNull,
  text,
  texts,
  time,
} from '../fields.ts';
import { absence, status } from '../readings.ts';

export const modelParams = Type.Object({
  name: described(text, 'The model, such as `quotes` or `contagion`.'),
});
export const modelResponse = Type.Unknown({ description: 'Each model has a shape of its own.' });

const numbers = Type.Array(number);

const garchParameters = Type.Object({
  mean: number,
  omega: number,
  alpha: number,
  gamma: number,
  beta: number,
  ar: Type.Optional(numbers),
  degrees: Type.Optional(number),
  skew: Type.Optional(number),
});

const fitted = Type.Object({
  status,
  fit: Type.Optional(Type.Object({ date: dateField, observations: Type.Optional(count) })),
  failure: Type.Optional(Type.Object({ date: dateField, reason: text })),
});
export type Fitted = Static<typeof fitted>;

const garchModel = Type.Object({
  instrument: text,
  ...fitted.properties,
  parameters: Type.Optional(garchParameters),
  persistence: Type.Optional(number),
});
export type GarchModel = Static<typeof garchModel>;

const garch = Type.Object({ instruments: Type.Array(garchModel) });

const dcc = Type.Object({
  ...fitted.properties,
  parameters: Type.Optional(Type.Object({ model: text, a: number, b: number })),
  instruments: Type.Optional(texts),
  correlations: Type.Optional(Type.Array(numbers)),
});

/** A series' newest quote, however old. */
const newestQuote = Type.Object({
  value: number,
  time,
  missedCloses: described(count, 'Closes that have passed without a quote.'),
});
export type NewestQuote = Static<typeof newestQuote>;

const quotes = Type.Object({
  instrument: text,
  price: orNull(newestQuote),
  spread: orNull(newestQuote),
});
export type Quotes = Static<typeof quotes>;

const link = { from: text, to: text };
const edge = Type.Union([
  Type.Object({
    ...link,
    pValue: number,
    adjustedPValue: number,
    statistic: number,
    lags: count,
    archOrder: count,
  }),
  Type.Object({ ...link, status: absence, failure: Type.Optional(text) }),
]);
export type Edge = Static<typeof edge>;

/** The holdings of one class and treatment. */
const classCapital = Type.Object({
  class: Type.Enum(EQUITY_CLASSES),
  treatment: Type.Unsafe<Treatment>(text),
  value: number,
  shock: number,
  loss: number,
});
export type ClassCapital = Static<typeof classCapital>;

const capital = Type.Object({
  classes: Type.Array(classCapital),
  value: number,
  gain: described(number, 'The value now, less the values in the settings.'),
  charge: described(number, 'The sum of the losses, less diversification between the two types.'),
});
export type Capital = Static<typeof capital>;

/** As of the last close, for the firms that have pair readings and a window. */
const tails = Type.Object({
  firms: texts,
  jointCrash: Type.Array(Type.Array(orNull(number)), {
    description: 'In the order of `firms`; null on the diagonal, and where neither firm crashed.',
  }),
  hillPlots: Type.Array(Type.Array(Type.Tuple([count, number])), {
    description: 'For each of `firms`, points of [losses taken, tail index].',
  }),
  largestLosses: described(count, 'The losses that `tail_index` takes.'),
});

/** Firms that are modelled together. Their models are there once a reading has needed them. */
const book = Type.Object({
  subject: text,
  fitted: Type.Optional(dateField),
  series: listOf({ firm: text, risk: text, parameters: garchParameters, isFallback: flag }),
  leftOut: listOf({ firm: text, risk: text, status: absence }),
  edges: Type.Optional(
    listOf(
      {
        tree: count,
        pair: numbers,
        given: numbers,
        family: text,
        degrees: Type.Optional(number),
        parameter: number,
        dynamics: Type.Optional(Type.Object({ constant: number, memory: number, weight: number })),
      },
      "The vine's dependent pairs. Numbers are places in `series`.",
    ),
  ),
  dcc: Type.Optional(Type.Object({ a: number, b: number })),
});
export type BookView = Static<typeof book>;

/** What the page reads of GET /api/v1/models/:name, by name. A model may show more. */
export const MODEL_VIEWS = {
  garch,
  cds_garch: garch,
  dcc,
  quotes: Type.Object({ quotes: Type.Array(quotes) }),
  'systemic-loss': listOf({ firm: text, liabilities: number, recovery: number, loadings: numbers }),
  covar: Type.Object({
    firms: listOf({ firm: text, intercept: Type.Optional(number), slope: Type.Optional(number) }),
  }),
  contagion: Type.Object({ weeks: count, edges: Type.Array(edge) }),
  symmetric_adjustment: Type.Object({
    proxy: Type.Optional(flag),
    components: Type.Optional(listOf({ instrument: text })),
    standIns: Type.Optional(listOf({ instrument: text, name: text, standsFor: text })),
    lacking: Type.Optional(Type.Array(text, { description: "Components of EIOPA's index." })),
    label: Type.Optional(described(text, "How the index differs from EIOPA's, if it does.")),
  }),
  equity_charge: Type.Union([
    Type.Object({ status: Type.Literal('ok'), ...capital.properties }),
    Type.Object({ status: absence }),
  ]),
  tails,
  adjusted_var: Type.Object({
    model: text,
    horizonDays: count,
    confidence: number,
    paths: count,
    everyDays: count,
    portfolio: listOf({ firm: text, value: number }),
    simulated: described(flag, 'True if the quotes, bids and asks among them, are made up.'),
    books: Type.Array(book),
  }),
};

export type ModelName = keyof typeof MODEL_VIEWS;
export type ModelView<Name extends ModelName> = Static<(typeof MODEL_VIEWS)[Name]>;
