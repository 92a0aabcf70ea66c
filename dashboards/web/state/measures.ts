import { CATALOGUE, type MeasureName, type Scope } from '../../../streams/measures/catalogue.ts';
import { param } from './route.ts';
import { universe } from './universe.ts';

/** The universe's measures that have readings at this level. */
export function measuresOf(scope: Scope): MeasureName[] {
  return universe().measures.filter((measure) => CATALOGUE[measure].scopes.includes(scope));
}

/** The measure that the link names under a key, or else the first one on offer. */
export function chosenMeasure(
  key: string,
  scope: Scope | undefined,
  preferred: readonly [MeasureName, ...MeasureName[]],
): MeasureName {
  const offered = scope ? measuresOf(scope) : universe().measures;
  return (
    offered.find((measure) => measure === param(key)) ??
    preferred.find((measure) => offered.includes(measure)) ??
    offered.at(0) ??
    preferred[0]
  );
}

export function measureOptions(measures: MeasureName[]): { id: MeasureName; label: string }[] {
  return measures.map((id) => ({ id, label: CATALOGUE[id].label }));
}
