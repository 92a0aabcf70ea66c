// This folder describes the answers, for the OpenAPI document. A test holds real ones to it.
import Type, { type TObject, type TProperties, type TSchema } from 'typebox';
import { text } from '../json-schemas/parts.ts';

export const texts = Type.Array(text);

export function listOf(properties: TProperties): TSchema {
  return Type.Array(Type.Object(properties));
}

export function answer(description: string, properties: TProperties): TObject {
  return Type.Object(properties, { description });
}

export const refusalAnswer = answer('The cause and the mend.', { message: text });
