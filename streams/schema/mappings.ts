import Type, { type TObject, type TOptional, type TProperties, type TSchema } from 'typebox';

/** A block of settings that may be left out whole, and in which a misspelt key is an error. */
export function section<Keys extends TProperties>(keys: Keys, description?: string): TObject<Keys> {
  return Type.Object(keys, { additionalProperties: false, default: {}, description });
}

type Optional<Keys extends TProperties> = { [Key in keyof Keys]: TOptional<Keys[Key]> };

/** A mapping whose keys may each be left out, and in which a misspelt key is an error. */
export function block<Keys extends TProperties>(keys: Keys): TObject<Optional<Keys>> {
  const optional = Object.entries(keys).map(([key, schema]) => [key, Type.Optional(schema)]);
  return Type.Object(Object.fromEntries(optional) as Optional<Keys>, {
    additionalProperties: false,
  });
}

/** The schema with every key that has a default made optional, at any depth. */
export function optionalThroughout(schema: TSchema): TSchema {
  if (!Type.IsObject(schema)) return schema;
  const keys = Object.entries(schema.properties).map(([key, value]): [string, TSchema] => [
    key,
    'default' in value ? Type.Optional(optionalThroughout(value)) : value,
  ]);
  return Type.Object(Object.fromEntries(keys), { additionalProperties: false });
}
