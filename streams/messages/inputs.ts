import Type, { type Static } from 'typebox';
import type { Rule } from '../alerts/rule.ts';
import type { Universe } from '../universe.ts';
import { FACT_SCHEMAS, type Fact } from './facts.ts';
import { dateField, idField, message, positiveField } from './fields.ts';

const timeField = Type.Union([Type.String({ maxLength: 40 }), Type.Number()], {
  description: 'ISO 8601 with an offset, or milliseconds since 1970.',
});
const spreadField = Type.Number({ exclusiveMinimum: 0, maximum: 100, description: 'A fraction.' });

const priceFields = {
  price: Type.Optional(positiveField),
  bid: Type.Optional(positiveField),
  ask: Type.Optional(positiveField),
};

const priceTick = message('price', { instrument: idField, time: timeField, ...priceFields });

const cdsTick = message('cds', {
  instrument: idField,
  time: timeField,
  spreadBp: Type.Number({ exclusiveMinimum: 0, maximum: 1e6, description: 'Five-year spread.' }),
});

const close = message('close', {
  date: dateField,
  quotes: Type.Optional(
    Type.Array(
      Type.Object(
        { instrument: idField, ...priceFields, spread: Type.Optional(spreadField) },
        { additionalProperties: false },
      ),
      { description: "Official closes. They outrank the day's ticks." },
    ),
  ),
  facts: Type.Optional(Type.Array(Type.Unsafe<Fact>(Type.Union(Object.values(FACT_SCHEMAS))))),
});

/** What any producer may send, by `type`. A tick may leave its type out. */
export const FEED_SCHEMAS = { price: priceTick, cds: cdsTick, close, ...FACT_SCHEMAS };

export type TickInput = Static<typeof priceTick> | Static<typeof cdsTick>;
export type CloseInput = Static<typeof close>;
export type FeedInput = TickInput | CloseInput | Fact;

/** Opens a run, or changes its settings. */
export interface UniverseCommand {
  type: 'universe';
  universe: Universe;
  replay: boolean;
}

export interface RulesCommand {
  type: 'rules';
  rules: Rule[];
}

/** A day from before the run's own first day. With `backfill` it gives readings, but no alerts. */
export interface WarmUpCommand extends Omit<CloseInput, 'type'> {
  type: 'warm_up';
  backfill: boolean;
}

/** Ends one of a replay's frames. Frame numbers rise, so a frame that is sent again is dropped. */
export interface Mark {
  type: 'mark';
  frame: number;
  time: number;
}

/** What only the monitor's own processes send. */
export type Command = UniverseCommand | RulesCommand | WarmUpCommand | Mark;
