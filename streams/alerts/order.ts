import type { Alert } from '../messages/alerts.ts';
import { SYSTEM } from '../messages/universe.ts';

/**
 * Firing before resolved, critical before warning, and the system before its parts. Then the rules
 * keep their order, each with what is furthest past its level first.
 */
export function worstFirst(alerts: readonly Alert[]): Alert[] {
  const rules = [...new Set(alerts.map(({ rule }) => rule))];
  return alerts.toSorted(
    (a, b) =>
      gravityOf(b) - gravityOf(a) ||
      rules.indexOf(a.rule) - rules.indexOf(b.rule) ||
      excessOf(b) - excessOf(a),
  );
}

function gravityOf({ status, severity, subject }: Alert): number {
  return (
    4 * Number(status === 'firing') +
    2 * Number(severity === 'critical') +
    Number(subject === SYSTEM)
  );
}

function excessOf({ value, threshold, direction }: Alert): number {
  return direction === 'above' ? value - threshold : threshold - value;
}
