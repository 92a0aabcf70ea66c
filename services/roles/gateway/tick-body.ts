import { messageOf } from '../../platform/errors.ts';
import { excessOf, shapeOf } from '../../platform/json-shape.ts';
import { HttpError } from './http-error.ts';

export const MOST_BODY_BYTES = 8 * 2 ** 20;
const MOST_MESSAGES = 50_000;
/** More than a full body of the shortest quotes has. */
const MOST_BODY_VALUES = 1_000_000;

export interface Posted {
  /** Its line in NDJSON, or its place in a JSON array, from 1. */
  position: number;
  /** The text itself, if it could not be read. */
  value: unknown;
  /** Why not, in words that follow "It is". */
  fault?: string;
}

/** Reads one JSON message, an array of them, or one to a line, whatever the content type says. */
export function readPosted(body: string): Posted[] {
  const text = body.trim();
  if (text === '') throw new HttpError(400, 'The body is empty. Send ticks as JSON or NDJSON.');
  if (text.startsWith('[')) return readArray(text);
  const shape = shapeOf(text);
  if (shape.isFollowed) return readLines(body);
  const whole = parsed(text, 1, excessOf(shape));
  return whole.fault === undefined ? [whole] : readLines(body);
}

function readArray(text: string): Posted[] {
  const { isTooDeep, values, members, largestMember } = shapeOf(text);
  checkSize(members, values);
  const { value, fault } = parsed(text, 1, excessOf({ isTooDeep, values: largestMember }));
  if (fault) throw new HttpError(400, `The body is ${fault}`);
  return (value as unknown[]).map((each, index) => ({ position: index + 1, value: each }));
}

function readLines(body: string): Posted[] {
  const lines = body.split('\n', MOST_MESSAGES + 2).map((line) => line.trim());
  const shapes = lines.map(shapeOf);
  // A last line break leaves an empty line behind it.
  checkSize(
    lines.length - (lines.at(-1) === '' ? 1 : 0),
    shapes.reduce((sum, { values }) => sum + values, 0),
  );
  return lines.flatMap((line, index) =>
    line === '' ? [] : [parsed(line, index + 1, excessOf(shapes[index]))],
  );
}

function checkSize(messages: number, values: number): void {
  if (messages <= MOST_MESSAGES && values <= MOST_BODY_VALUES) return;
  const most =
    messages > MOST_MESSAGES ? `${MOST_MESSAGES} messages` : `${MOST_BODY_VALUES} values`;
  throw new HttpError(413, `A request may hold ${most} at most. Split it.`);
}

function parsed(text: string, position: number, excess: string | undefined): Posted {
  if (excess)
    return {
      position,
      value: text,
      fault: `${excess}. Send plain messages, as docs/feeds.md shows.`,
    };
  try {
    return { position, value: JSON.parse(text) };
  } catch (error) {
    return { position, value: text, fault: `not valid JSON: ${messageOf(error)}.` };
  }
}
