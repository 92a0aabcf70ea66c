import { messageOf } from '../../platform/errors.ts';
import { HttpError } from './http-error.ts';

export const MOST_BODY_BYTES = 8 * 2 ** 20;
const MOST_MESSAGES = 50_000;
const MOST_NESTING = 16;

export interface Posted {
  /** Its line in NDJSON, or its place in a JSON array, from 1. */
  position: number;
  /** The text itself, if it is not JSON. */
  value: unknown;
  syntaxError?: string;
}

/** Reads one JSON message, an array of them, or one to a line, whatever the content type says. */
export function readPosted(body: string): Posted[] {
  const text = body.trim();
  if (text === '') throw new HttpError(400, 'The body is empty. Send ticks as JSON or NDJSON.');
  const whole = parsed(text, 1);
  if (Array.isArray(whole.value)) {
    return counted(whole.value).map((value: unknown, index) => ({ position: index + 1, value }));
  }
  if (whole.syntaxError === undefined) return [whole];
  if (text.startsWith('[')) throw new HttpError(400, `The body is ${whole.syntaxError}`);
  return counted(body.split('\n', 2 * MOST_MESSAGES + 1)).flatMap((line, index) =>
    line.trim() === '' ? [] : [parsed(line.trim(), index + 1)],
  );
}

function counted<Item>(items: Item[]): Item[] {
  // A last line break leaves an empty line behind it.
  if (items.length - (items.at(-1) === '' ? 1 : 0) <= MOST_MESSAGES) return items;
  throw new HttpError(413, `A request may hold ${MOST_MESSAGES} messages at most. Split it.`);
}

function parsed(text: string, position: number): Posted {
  try {
    const value: unknown = JSON.parse(text);
    if (isNested(value, MOST_NESTING)) throw new Error(`nested over ${MOST_NESTING} deep`);
    return { position, value };
  } catch (error) {
    return { position, value: text, syntaxError: `not valid JSON: ${messageOf(error)}.` };
  }
}

function isNested(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isNested(inner, levels - 1));
}
