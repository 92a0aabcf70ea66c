import Type, { type TObject, type TProperties } from 'typebox';
import type { LogEvent } from '../events.ts';
import { FACT_SCHEMAS } from '../facts.ts';
import { dateField as date } from '../fields.ts';
import { COMMANDS } from './commands.ts';
import { count, flag, text } from './parts.ts';

const level = Type.Optional(Type.Number());
const levels = { price: level, bid: level, ask: level, spread: level };
const quotes = Type.Array(
  Type.Object({ instrument: text, time: Type.Optional(Type.Number()), ...levels }),
);
const facts = Type.Array(Type.Union(Object.values(FACT_SCHEMAS)));

/** Commands that enter the log as they are, and what the sequencer makes of the rest. */
const FIELDS: Record<LogEvent['type'], TProperties> = {
  universe: COMMANDS.universe.properties,
  rules: COMMANDS.rules.properties,
  acknowledge: COMMANDS.acknowledge.properties,
  start_silence: COMMANDS.start_silence.properties,
  end_silence: COMMANDS.end_silence.properties,
  clock: COMMANDS.clock.properties,
  frame: { date, elapsed: Type.Number({ minimum: 0, maximum: 1 }), quotes, simulated: flag },
  close: {
    date,
    quotes,
    facts,
    unconfirmed: Type.Optional(Type.Array(text)),
    warmUp: flag,
    backfill: Type.Optional(flag),
  },
  correction: { date, quotes },
  facts: { facts },
  silence: { date, seconds: count },
};

function eventOf([type, fields]: [string, TProperties]): TObject {
  return Type.Object({
    type: Type.Literal(type),
    seq: Type.Integer({ minimum: 1, description: 'Counts from 1, with no gaps.' }),
    time: Type.Number({ description: 'Event time, in milliseconds since 1970.' }),
    takenAt: Type.Optional(Type.Number({ description: "The sequencer's wall clock." })),
    ...fields,
  });
}

export const eventSchema = Type.Union(Object.entries(FIELDS).map(eventOf));
