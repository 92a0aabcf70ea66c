import Type, { type TSchema } from 'typebox';

/**
 * A key of the configuration, with its line in the manual. `byDefault` says what holds when the key
 * is left out. It is only text: unlike a schema's `default`, it is never put into a value.
 */
export function documented<Schema extends TSchema>(
  schema: Schema,
  description: string,
  byDefault?: string,
): Schema {
  return Type.With<TSchema, object>(schema, { description, byDefault }) as Schema;
}
