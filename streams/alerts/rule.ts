import { CATALOGUE, type MeasureName } from '../measures/catalogue.ts';
import type { Check, Condition, Rule } from '../messages/rules.ts';

export function checksOf(condition: Condition): Check[] {
  return 'parts' in condition ? condition.parts.flatMap(checksOf) : [condition];
}

export function measuresOf(rule: Rule): MeasureName[] {
  return [...new Set(checksOf(rule.condition).map(({ measure }) => measure))];
}

/** Whether a critical rule, while it fires for a subject, holds back a warning for that subject. */
export function standsAbove(critical: Rule, warning: Rule): boolean {
  if (critical.severity !== 'critical' || warning.severity !== 'warning') return false;
  return critical.holdsBack.includes(warning.name) || shapeOf(critical) === shapeOf(warning);
}

/** What a rule watches and in which direction, without its levels and times. */
export function shapeOf({ condition }: Pick<Rule, 'condition'>): string {
  const shapes = checksOf(condition).map(({ measure, subject, direction, kind }) =>
    JSON.stringify([measure, subject, direction, kind === 'change']),
  );
  return shapes.sort().join();
}

/** Whether it watches only the data, and not the market. */
export function isDataRule(rule: Rule): boolean {
  return measuresOf(rule).every((measure) => CATALOGUE[measure].data);
}
