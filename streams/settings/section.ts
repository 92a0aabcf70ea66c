import Type, { type TObject, type TProperties } from 'typebox';

/** A block of settings that may be left out whole, and in which a misspelt key is an error. */
export function section<Keys extends TProperties>(keys: Keys, description?: string): TObject<Keys> {
  return Type.Object(keys, { additionalProperties: false, default: {}, description });
}
