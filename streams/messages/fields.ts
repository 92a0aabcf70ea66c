import Type, { type TLiteral, type TObject, type TProperties } from 'typebox';

/** The version of every message's shape, on the wire and on disk. */
export const FORMAT_VERSION = 1;

export const idField = Type.String({ minLength: 1, maxLength: 100 });
/** An id that can stand as a subject, or in a list of them. */
export const subjectField = Type.Refine(
  idField,
  (id) => id !== 'system' && !/[/:,\p{Cc}]/u.test(id),
  () => 'must not be "system", or have a slash, a colon, a comma or a control character',
);
export const currencyField = Type.String({ pattern: '^[A-Z]{3}$', description: 'As EUR.' });
export const dateField = Type.String({ format: 'date' });
export const positiveField = Type.Number({ exclusiveMinimum: 0, maximum: 1e18 });

/** A message of a tagged union. */
export function message<Tag extends string, Keys extends TProperties>(
  type: Tag,
  keys: Keys,
): TObject<{ type: TLiteral<Tag> } & Keys> {
  return Type.Object({ type: Type.Literal(type), ...keys }, { additionalProperties: false });
}

/** What may be said of a firm besides its id. */
export const firmDetails = {
  name: Type.Optional(idField),
  sector: Type.Optional(subjectField),
  region: Type.Optional(subjectField),
  currency: Type.Optional(currencyField),
};
