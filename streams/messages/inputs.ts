import Type, { type Static } from 'typebox';
import { type Fact, FACT_SCHEMAS, factsField } from './facts.ts';
import {
  closed,
  dateField,
  described,
  firmDetails,
  idField,
  message,
  positiveField,
  subjectField,
} from './fields.ts';

const timeField = Type.Union([Type.String({ maxLength: 40 }), Type.Number()], {
  description: 'ISO 8601 with an offset, or milliseconds since 1970.',
});
const spreadField = Type.Number({ exclusiveMinimum: 0, maximum: 100, description: 'A fraction.' });

const priceFields = {
  price: Type.Optional(positiveField),
  bid: Type.Optional(positiveField),
  ask: Type.Optional(positiveField),
};

const tickFields = {
  instrument: idField,
  time: timeField,
  sequence: Type.Optional(Type.Integer({ description: 'Orders ticks that have the same time.' })),
  official: Type.Optional(Type.Boolean({ description: "True for the day's official close." })),
};

const priceTick = message('price', { ...tickFields, ...priceFields });

const cdsTick = message('cds', {
  ...tickFields,
  spreadBp: Type.Number({ exclusiveMinimum: 0, maximum: 1e6, description: 'Five-year spread.' }),
});

const closingQuote = closed({
  instrument: idField,
  ...priceFields,
  spread: Type.Optional(spreadField),
});

const correction = message('correction', {
  date: dateField,
  quotes: Type.Optional(
    Type.Array(closingQuote, { minItems: 1, description: "They replace that day's closes." }),
  ),
  facts: Type.Optional(described(factsField, 'They count as known from that day on.')),
  holiday: Type.Optional(
    Type.Boolean({ description: 'True if a day that was missed had no session.' }),
  ),
});

const close = message('close', {
  date: dateField,
  quotes: Type.Optional(
    Type.Array(closingQuote, { description: "Official closes. They outrank the day's ticks." }),
  ),
  facts: Type.Optional(factsField),
});

const join = message('join', { id: subjectField, ...firmDetails });
const halt = message('halt', { instrument: idField });
const confirm = message('confirm', { instrument: idField });
const resume = message('resume', { instrument: idField });

/** What any producer may send, by `type`. A tick may leave its type out. */
export const FEED_SCHEMAS = {
  price: priceTick,
  cds: cdsTick,
  close,
  correction,
  join,
  halt,
  resume,
  confirm,
  ...FACT_SCHEMAS,
};

export type TickInput = Static<typeof priceTick> | Static<typeof cdsTick>;
export type CloseInput = Static<typeof close>;
export type CorrectionInput = Static<typeof correction>;
export type JoinInput = Static<typeof join>;
export type HaltInput = Static<typeof halt> | Static<typeof resume>;
export type FeedInput =
  TickInput | CloseInput | CorrectionInput | JoinInput | HaltInput | Static<typeof confirm> | Fact;
