import { Compile } from 'typebox/compile';
import { isDate } from '../dates.ts';
import { explain, sentenceOf, shown } from '../schema/explain.ts';
import { FORMAT_VERSION } from './fields.ts';
import { FEED_SCHEMAS, type FeedInput, type TickInput } from './inputs.ts';
import type { Refusal } from './rejects.ts';

/** A tick whose time has been read, as ms since 1970. */
export type Tick = TickInput & { time: number };
export type ParsedInput = Tick | Exclude<FeedInput, TickInput>;

const VALIDATORS = new Map(
  Object.entries(FEED_SCHEMAS).map(([type, schema]) => [type, Compile(schema)] as const),
);

const LEVELS = ['price', 'bid', 'ask', 'spreadBp'];

const ISO_TIME = /^\d{4}-\d{2}-\d{2}[T ]\d{2}:\d{2}(:\d{2}(\.\d{1,9})?)?(Z|[+-]\d{2}:?\d{2})$/;

// Milliseconds from 1973 to 2286. Seconds, micro- and nanoseconds of our age all fall outside.
const [LEAST_MS, MOST_MS] = [1e11, 1e13];

/** Checks the shape of what a producer sent. Never throws. */
export function parseInput(value: unknown): ParsedInput | Refusal {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return malformed(`The message is ${shown(value)}, but must be a JSON object.`);
  }
  // Every tick passes here, and a rest pattern would take longer than all the checks.
  const fields: Record<string, unknown> = { type: undefined, ...value };
  const { version = FORMAT_VERSION } = fields;
  if ('version' in fields) delete fields.version;
  if (version !== FORMAT_VERSION) {
    return malformed(`version is ${shown(version)}, but must be ${FORMAT_VERSION} or left out.`);
  }
  const type = (fields.type ??= 'spreadBp' in fields ? 'cds' : 'price');
  const validator = typeof type === 'string' ? VALIDATORS.get(type) : undefined;
  if (!validator) {
    const types = [...VALIDATORS.keys()].join(', ');
    return malformed(`type is ${shown(type)}, but must be one of ${types}.`);
  }
  const problem = validator.Check(fields) ? undefined : explain(validator.Type(), fields);
  if (problem) {
    const [key] = problem.path;
    const isLevel = LEVELS.includes(key) && typeof fields[key] === 'number' && fields[key] <= 0;
    const message = sentenceOf(problem, 'The message');
    return { reason: isLevel ? 'not_positive' : 'malformed', message };
  }
  const input = fields as FeedInput;
  return input.type === 'price' || input.type === 'cds' ? parseTick(input) : input;
}

function parseTick(tick: TickInput): Tick | Refusal {
  const time = parseTime(tick.time);
  if (Number.isNaN(time)) {
    return malformed(
      `time is ${shown(tick.time)}. Give ISO 8601 with an offset, such as ` +
        '2008-09-15T14:30:00Z, or milliseconds since 1970.',
    );
  }
  const isTwoSided = tick.type === 'price' && tick.bid !== undefined && tick.ask !== undefined;
  if (tick.type === 'price' && tick.price === undefined && !isTwoSided) {
    return malformed('The tick has no level. Give price, or bid and ask, or spreadBp.');
  }
  if (isTwoSided && (tick.bid ?? 0) > (tick.ask ?? 0)) {
    return {
      reason: 'crossed',
      message: `The bid, ${tick.bid ?? ''}, is above the ask, ${tick.ask ?? ''}.`,
    };
  }
  tick.time = time;
  return tick as Tick;
}

/** In ms since 1970, or NaN. */
export function parseTime(time: string | number): number {
  if (typeof time === 'number') return time >= LEAST_MS && time < MOST_MS ? Math.floor(time) : NaN;
  // Date.parse alone would take 30 February for a day in March.
  return ISO_TIME.test(time) && isDate(time.slice(0, 10)) ? Date.parse(time) : NaN;
}

function malformed(message: string): Refusal {
  return { reason: 'malformed', message };
}
