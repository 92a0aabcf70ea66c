import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

export const SCHEMAS = new URL('../../schemas/', import.meta.url);

export const publishedSchema = (name) => JSON.parse(readFileSync(new URL(name, SCHEMAS), 'utf8'));

/** By Ajv, which shares no code with the library that made the schemas. */
export const validatorOf = (name) =>
  addFormats(new Ajv({ code: { optimize: false } })).compile(publishedSchema(name));

export function expectToFit(name, messages) {
  const fits = validatorOf(name);
  expect(messages.length, name).toBeGreaterThan(0);
  for (const message of messages) expect(fits(message) || fits.errors, name).toBe(true);
}
