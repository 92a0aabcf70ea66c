import Type, { type Static } from 'typebox';
import { isMeasure } from '../measures/catalogue.ts';
import { block } from '../schema/mappings.ts';
import { type Alert, severity } from './alerts.ts';
import { described } from './fields.ts';

export const measureField = Type.Refine(
  Type.String(),
  isMeasure,
  () => 'must be a measure that `tailwatch measures` lists',
);

export const alertFilterSchema = block({
  severities: described(Type.Array(severity), 'The severities to let through.'),
  rules: described(Type.Array(Type.String()), 'The names of the rules to let through.'),
  measures: described(Type.Array(measureField), 'The measures to let through.'),
  subjects: described(
    Type.Array(Type.String()),
    'The subjects to let through, such as `system` or the id of a firm.',
  ),
});

/** Which alerts a socket or a receiver wants. A list that is left out lets everything through. */
export type AlertFilter = Static<typeof alertFilterSchema>;

export function passes(alert: Alert, filter: AlertFilter): boolean {
  return (
    (filter.severities?.includes(alert.severity) ?? true) &&
    (filter.rules?.includes(alert.rule) ?? true) &&
    (filter.measures?.includes(alert.measure) ?? true) &&
    (filter.subjects?.includes(alert.subject) ?? true)
  );
}
