import Type, { type Static } from 'typebox';
import { isMeasure } from '../measures/catalogue.ts';
import { block } from '../schema/mappings.ts';
import { type Alert, severity } from './alerts.ts';

export const measureField = Type.Refine(
  Type.String(),
  isMeasure,
  () => 'must be a measure that `tailwatch measures` lists',
);

export const alertFilterSchema = block({
  severities: Type.Array(severity),
  rules: Type.Array(Type.String()),
  measures: Type.Array(measureField),
  subjects: Type.Array(Type.String()),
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
