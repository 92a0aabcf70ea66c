import type { Alert } from '../messages/alerts.ts';
import { SYSTEM } from '../messages/universe.ts';

/** Firing before resolved, critical before warning, the system before its parts; then by how far past the level. */
export function worstFirst(a: Alert, b: Alert): number {
  return (
    gravityOf(b) - gravityOf(a) || a.rule.localeCompare(b.rule, 'en') || excessOf(b) - excessOf(a)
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
