import { EXCHANGE_CODES } from '../../streams/messages/exchanges.ts';
import { code, eitherOf } from './markdown.ts';
import type { Key, Schema } from './schema-keys.ts';

/** A larger maximum only keeps arithmetic finite, and tells a reader nothing. */
const HIGHEST_SHOWN = 1e15;

/** The values that a schema allows, such as "integer, 1 to 64". */
export function valuesOf(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(valuesOf).join('; or ');
  if (schema.const !== undefined) return literal(schema.const);
  if (schema.enum?.join() === EXCHANGE_CODES.join()) return 'exchange code';
  if (schema.enum) return eitherOf(schema.enum.map(literal));
  if (schema.items) {
    const list = schema.maxItems ? `list (up to ${figure(schema.maxItems)})` : 'list';
    return `${list} of ${itemsOf(schema.items)}`;
  }
  if (schema.type === 'object') return 'mapping';
  if (schema.type === 'string') return schema.format ?? 'text';
  return [schema.type, rangeOf(schema)].filter(Boolean).join(', ');
}

export function defaultOf({ schema, isRequired }: Key): string {
  if (isRequired) return 'required';
  if (schema.default === undefined || schema.properties) return schema.byDefault ?? '';
  return literal(schema.default);
}

function itemsOf(item: Schema): string {
  return valuesOf(item).replace(/^(mapping|integer|number|date)/, '$1s');
}

function rangeOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Schema): string {
  const highest = maximum !== undefined && maximum <= HIGHEST_SHOWN ? maximum : undefined;
  if (minimum !== undefined && highest !== undefined) {
    return `${figure(minimum)} to ${figure(highest)}`;
  }
  const bounds = { '≥': minimum, '>': exclusiveMinimum, '≤': highest, '<': exclusiveMaximum };
  return Object.entries(bounds)
    .flatMap(([sign, bound]) => (bound === undefined ? [] : `${sign} ${figure(bound)}`))
    .join(' and ');
}

const figure = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 10 });

const literal = (value: unknown): string =>
  code(typeof value === 'string' ? value : JSON.stringify(value));
