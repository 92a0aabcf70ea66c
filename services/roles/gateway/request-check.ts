import type { FastifySchemaCompiler } from 'fastify';
import Type, { type TSchema } from 'typebox';
import { explain, sentenceOf } from '../../../streams/schema/explain.ts';
import { HttpError } from './http-error.ts';

/** Checks a query, a path or a body, in the same words as files and ticks are checked in. */
export const checkRequestPart: FastifySchemaCompiler<TSchema> =
  ({ schema, httpPart }) =>
  (given: unknown) => {
    const value = httpPart === 'body' ? given : typed(schema, given as object);
    const problem = explain(schema, value);
    if (!problem) return { value };
    return { error: new HttpError(400, sentenceOf(problem, `The ${httpPart ?? 'request'}`)) };
  };

/** A query's values are all text. Those that spell the number or the truth value due become it. */
function typed(schema: TSchema, texts: object): object {
  const keys = new Map(Type.IsObject(schema) ? Object.entries(schema.properties) : []);
  const entries = Object.entries(texts).map(([key, text]: [string, unknown]): [string, unknown] => {
    const due = keys.get(key);
    if (typeof text !== 'string') return [key, text];
    if (Type.IsBoolean(due) && /^(true|false)$/.test(text)) return [key, text === 'true'];
    const isNumeric = Type.IsInteger(due) || Type.IsNumber(due);
    return [key, isNumeric && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text];
  });
  return Object.fromEntries(entries);
}
