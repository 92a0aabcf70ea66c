import Type, { type Static } from 'typebox';
import { settingsSchema } from '../measures/settings.ts';
import { ACTION_SCHEMAS, clockSchema } from './actions.ts';
import type { Exchange } from './exchanges.ts';
import { factsField } from './facts.ts';
import {
  count,
  dateField as date,
  described,
  flag,
  listOf,
  message,
  number,
  text,
  texts,
} from './fields.ts';
import type { Rule } from './rules.ts';
import type { Firm, Universe } from './universe.ts';

const level = Type.Optional(number);

/** An instrument's newest levels. Spreads are fractions; `time` is in ms since 1970. */
const quote = Type.Object({
  instrument: text,
  time: Type.Optional(number),
  price: level,
  bid: level,
  ask: level,
  spread: level,
});
export type Quote = Static<typeof quote>;

const quotes = Type.Array(quote);

const missed = Type.Optional(
  Type.Array(date, {
    description: 'Sessions since the last close that a live run has no close for.',
  }),
);

const exchange = Type.Unsafe<Exchange>(text);

const shut = Type.Optional(
  Type.Array(exchange, {
    description: 'Exchanges that did not trade that day, so that their firms owe no quote.',
  }),
);

/** Where a run that follows a jump back takes over from. */
const fork = Type.Object({
  anchor: Type.Optional(
    Type.Object(
      { run: text, seq: count },
      { description: "The close's checkpoint that it starts from, if any." },
    ),
  ),
  alertSeq: Type.Integer({ description: 'The last alert before it, so that cursors keep rising.' }),
});
export type Fork = Static<typeof fork>;

// Universes and rules are checked in full where they are made. These keep a stray one out of the log.
const roughUniverse = Type.Object({
  id: text,
  firms: listOf({}),
  otherInstruments: texts,
  calendar: Type.Object({ timeZone: text }),
  measures: texts,
  settings: settingsSchema,
});
const roughRules = listOf({});

/** Opens every log. A later one brings new settings, which apply from the next close. */
const universe = message('universe', {
  universe: Type.Unsafe<Universe>(roughUniverse),
  replay: flag,
  fork: Type.Optional(fork),
});
export type UniverseEvent = Static<typeof universe>;

/** Replaces the rules in force. */
const rules = message('rules', {
  rules: Type.Unsafe<Rule[]>(roughRules),
  by: Type.Optional(described(text, 'Who or what reloaded them.')),
  token: Type.Optional(text),
  at: Type.Optional(described(text, "The wall clock's time.")),
});
export type RulesEvent = Static<typeof rules>;

/** How a live run's feed stands. Times are in seconds. */
const feedHealth = Type.Object({
  silence: count,
  lag: Type.Optional(described(count, 'Absent in a feed of past days.')),
  frozen: count,
  refusals: count,
  suspects: described(texts, 'Instruments held at about 100 times their level, or a hundredth.'),
});
export type FeedHealth = Static<typeof feedHealth>;
const health = Type.Optional(feedHealth);

/** The ticks that the engine evaluates together, as one quote for each instrument that moved. */
const frame = message('frame', {
  date,
  elapsed: Type.Number({ minimum: 0, maximum: 1, description: 'The share of the day gone.' }),
  quotes,
  simulated: flag,
  brief: Type.Optional(
    described(
      flag,
      'Only what the rules watch is evaluated. Its readings go out with the next full frame, which may have no quotes.',
    ),
  ),
  health,
  // Only a day's first frame has it.
  missed,
});
export type FrameEvent = Static<typeof frame>;

/** Ends a trading day. It carries the day's last quotes, so close readings need no frame. */
const close = message('close', {
  date,
  quotes,
  facts: described(factsField, "Those that come with the close, such as the day's rate."),
  unconfirmed: Type.Optional(
    described(texts, 'Instruments whose last tick was a lone spike. `quotes` has the one before.'),
  ),
  cutOff: Type.Optional(
    described(
      texts,
      'Instruments whose last ticks may be lost, as the monitor or its feed was down at the bell.',
    ),
  ),
  missed,
  shut,
  earlyBells: Type.Optional(
    listOf(
      { exchange, time: number },
      "Firms' exchanges that closed before the universe did, and when.",
    ),
  ),
  late: Type.Optional(described(flag, 'The day came from the dataset, after downtime.')),
  health,
  warmUp: described(flag, 'The day only advances the models: no readings, and no alerts.'),
  backfill: Type.Optional(
    described(
      flag,
      'The day precedes the run: readings, but no alerts. With `warmUp`, only the rules see them.',
    ),
  ),
  lead: Type.Optional(
    described(
      Type.Integer({ minimum: 1 }),
      'In a warm-up, how many closes later the first measured day comes. It only saves work.',
    ),
  ),
});
export type CloseEvent = Static<typeof close>;

/** Puts a past day right. The days from then on are computed and judged again. */
const correction = message('correction', {
  date,
  quotes: described(quotes, "They replace that day's closing quotes."),
  facts: Type.Optional(
    described(
      factsField,
      'Known as of that day. A split or a dividend replaces one of its kind and date.',
    ),
  ),
  fill: Type.Optional(
    Type.Object(
      { time: number, missed, shut },
      { description: 'The day had no close, and gets one at this time.' },
    ),
  ),
  holiday: Type.Optional(described(flag, 'The day had no close because it was no session.')),
  firms: Type.Optional(Type.Unsafe<Firm[]>(listOf({}, 'They have been members all along.'))),
  history: Type.Optional(
    described(flag, "It gives a new firm's past, so its day is neither published nor judged."),
  ),
  continued: Type.Optional(
    described(flag, 'The next event is a correction too, and both make one revision.'),
  ),
});
export type CorrectionEvent = Static<typeof correction>;

const facts = message('facts', { facts: factsField });

const silence = message('silence', { date, seconds: count, health });

/** The notifier's report. It replaces the one before. */
const receivers = message('receivers', {
  failing: described(texts, 'The receivers that keep failing, by name.'),
  now: described(number, "The wall clock's time, in milliseconds since 1970."),
});

const sourceFault = Type.Object({
  source: text,
  instrument: Type.Optional(described(text, 'Absent if the whole source fails.')),
  reason: described(text, "With the vendor's own words, if it gave any."),
});
export type SourceFault = Static<typeof sourceFault>;

/** The sources' report. It replaces the one before. */
const sources = message('sources', {
  faults: Type.Array(sourceFault),
  now: receivers.properties.now,
});

/** Commands that enter the log as they are, by `type`. */
export const LOGGED_COMMANDS = {
  universe,
  rules,
  ...ACTION_SCHEMAS,
  clock: clockSchema,
  receivers,
  sources,
};

/** With what the sequencer makes of the other messages. */
export const EVENT_SCHEMAS = { ...LOGGED_COMMANDS, frame, close, correction, facts, silence };
export type EventBody = Static<(typeof EVENT_SCHEMAS)[keyof typeof EVENT_SCHEMAS]>;

export const positionSchema = Type.Object({
  seq: Type.Integer({ minimum: 1, description: 'Counts from 1, with no gaps.' }),
  time: described(number, 'Event time, in milliseconds since 1970.'),
  takenAt: Type.Optional(described(number, "The sequencer's wall clock. Only metrics use it.")),
});

/** An entry of a universe's log. */
export type LogEvent = EventBody & Static<typeof positionSchema>;

/** Calendar days before the last close for which anything may still be put right. */
export const CORRECTABLE_DAYS = 60;
