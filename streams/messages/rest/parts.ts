// Requests are checked by their schemas. Responses' go into the OpenAPI document, and a test holds
// real ones to them.
import Type, { type TObject, type TProperties } from 'typebox';
import { closed, described, text } from '../fields.ts';

const universe = Type.Optional(
  described(text, 'Needed only if the monitor has several universes.'),
);

/** A query about one universe. A misspelt key is an error, not a filter that does nothing. */
export function query<Keys extends TProperties>(
  keys: Keys,
): TObject<Keys & { universe: typeof universe }> {
  return closed({ universe, ...keys });
}

export const universeQuery = query({});

export function response<Keys extends TProperties>(description: string, keys: Keys): TObject<Keys> {
  return Type.Object(keys, { description });
}

export const errorResponse = response('The cause and the mend.', { message: text });
