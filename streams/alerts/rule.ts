import type { MeasureName } from '../measures/catalogue.ts';
import type { Direction, Severity } from '../messages/alerts.ts';
import type { Phase } from '../messages/readings.ts';

/** A stretch of event time, or a number of closes. */
export type Span = { ms: number } | { closes: number };

/** One measure against one threshold. A value at the threshold is in breach. */
export type Check = {
  measure: MeasureName;
  /** Whose reading it takes, if not that of the subject in hand. */
  subject?: string;
  direction: Direction;
  level: number;
  clearLevel: number;
} & (
  | { kind: 'level' }
  /** The levels are distances from the bound of the symmetric adjustment's corridor on the day. */
  | { kind: 'corridor' }
  | { kind: 'change'; over: Span; isRelative: boolean }
  /** The levels are ranks from 0 to 1, among at least `least` of the last `closes` closes. */
  | { kind: 'percentile'; closes: number; least: number }
);

export interface Combination {
  kind: 'all' | 'any';
  parts: Condition[];
}

export type Condition = Check | Combination;

export interface Rule {
  name: string;
  severity: Severity;
  condition: Condition;
  /** Subjects and sets of them, such as `firms`. */
  subjects: string[];
  except: string[];
  phases: Phase[];
  for: Span;
  clearFor: Span;
  /** Warnings that it holds back, besides those on the same measure. */
  holdsBack: string[];
}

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
