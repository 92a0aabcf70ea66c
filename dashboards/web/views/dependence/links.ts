import type { Edge } from '../../../../streams/messages/rest/models.ts';
import { nameOf } from '../../state/universe.ts';

export const LEVEL = 0.05;

/** What a Granger test found, the strongest first. */
export const FINDINGS = {
  firm: 'Link',
  weak: 'Link, uncorrected',
  none: 'No link',
  untested: 'Not tested',
} as const;

export function findingOf(edge: Edge): keyof typeof FINDINGS {
  if ('status' in edge) return 'untested';
  if (edge.adjustedPValue < LEVEL) return 'firm';
  return edge.pValue < LEVEL ? 'weak' : 'none';
}

export function pValueOf(edge: Edge): number | undefined {
  return 'status' in edge ? undefined : edge.pValue;
}

export function linkSubject({ from, to }: Edge): string {
  return `${from}/${to}`;
}

export function linkName({ from, to }: Edge): string {
  return `${nameOf(from)} → ${nameOf(to)}`;
}
