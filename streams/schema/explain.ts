import type { TSchema } from 'typebox';
import type { TLocalizedValidationError } from 'typebox/error';
import Value from 'typebox/value';

/** What is wrong with a value, and where in it. */
export interface Problem {
  path: string[];
  cause: string;
}

/** The most telling way in which a value departs from its schema, if it does. */
export function explain(schema: TSchema, value: unknown): Problem | undefined {
  const errors = [...Value.Errors(schema, value)].filter(({ keyword }) => keyword !== 'boolean');
  const error = errors.find(({ keyword }) => keyword === 'additionalProperties') ?? errors.at(0);
  if (!error) return Value.Check(schema, value) ? undefined : { path: [], cause: 'is not valid' };
  const path = pointerParts(error.instancePath);
  if (error.keyword === 'additionalProperties') {
    const known = Object.keys(propertiesAt(schema, error.schemaPath)).join(', ');
    return {
      path: [...path, error.params.additionalProperties[0]],
      cause: `is not a known key. Use one of: ${known}`,
    };
  }
  if (error.keyword === 'required') {
    return { path, cause: `lacks ${error.params.requiredProperties.join(' and ')}` };
  }
  const alternatives = errors.filter((other) => other.instancePath === error.instancePath);
  const demands = new Set(alternatives.flatMap(demandOf));
  const given = shown(Value.Pointer.Get(value, error.instancePath));
  return { path, cause: `is ${given}, but ${[...demands].join(', or ') || 'is not allowed'}` };
}

/** A problem as a sentence, such as `firms.0.id is 7, but must be string.` */
export function sentenceOf({ path, cause }: Problem, whole: string): string {
  return `${path.join('.').slice(0, 200) || whole} ${cause}.`;
}

/** A user's value, short enough to quote in a message. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'a mapping';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function demandOf(error: TLocalizedValidationError): string[] {
  if (error.keyword === 'anyOf') return [];
  if (error.keyword === 'const') return [`must be ${shown(error.params.allowedValue)}`];
  if (error.keyword === 'enum') return [`must be one of ${error.params.allowedValues.join(', ')}`];
  return [error.message];
}

function pointerParts(pointer: string): string[] {
  const parts = pointer.split('/').slice(1);
  return parts.map((part) => part.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function propertiesAt(schema: TSchema, schemaPath: string): object {
  return Value.Pointer.Get(schema, `${schemaPath.replace(/^#/, '')}/properties`) ?? {};
}
