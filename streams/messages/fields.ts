import Type, { type TLiteral, type TObject, type TProperties } from 'typebox';

/** The version of every message's shape, on the wire and on disk. */
export const FORMAT_VERSION = 1;

export const idField = Type.String({ minLength: 1, maxLength: 100 });
export const dateField = Type.String({ format: 'date' });
export const positiveField = Type.Number({ exclusiveMinimum: 0, maximum: 1e18 });

/** A message of a tagged union. */
export function message<Tag extends string, Keys extends TProperties>(
  type: Tag,
  keys: Keys,
): TObject<{ type: TLiteral<Tag> } & Keys> {
  return Type.Object({ type: Type.Literal(type), ...keys }, { additionalProperties: false });
}
