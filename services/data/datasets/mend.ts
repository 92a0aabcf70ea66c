import Type, { type Static } from 'typebox';
import { dateField, idField, positiveField } from '../../../streams/messages/fields.ts';
import { block } from '../../../streams/schema/mappings.ts';

const RANGE = ['date', 'from', 'through'] as const;

/** For each type of mend, the keys that it needs and those that it may have. */
export const MEND_KEYS = {
  split: { needs: ['instrument', 'date', 'ratio'], may: [] },
  unit: { needs: ['instrument', 'factor'], may: ['field', ...RANGE] },
  drop: { needs: [], may: ['instrument', 'field', ...RANGE] },
  exit: { needs: ['instrument', 'date'], may: [] },
  'drop-weekends': { needs: [], may: RANGE },
  'swap-day-and-month': { needs: [], may: RANGE },
  keep: { needs: [], may: ['instrument', 'field', 'ratio', 'factor', ...RANGE] },
} as const;

export const mendSchema = Type.Object(
  {
    type: Type.Enum(Object.keys(MEND_KEYS) as (keyof typeof MEND_KEYS)[]),
    ...block({
      instrument: idField,
      field: Type.Enum(['price', 'spread', 'capitalisation', 'accounts']),
      date: dateField,
      from: dateField,
      through: dateField,
      ratio: Type.Number({ minimum: 1e-6, maximum: 1e6 }),
      factor: positiveField,
    }).properties,
  },
  { additionalProperties: false },
);

/** What a user says is wrong with a dataset's figures. Its tables stay as they came. */
export type Mend = Static<typeof mendSchema>;
