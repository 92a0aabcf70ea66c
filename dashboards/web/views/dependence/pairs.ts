import type { Firm } from '../../../../streams/universe.ts';
import { param } from '../../state/route.ts';
import { universe } from '../../state/universe.ts';

export function firmsByGroup(): Firm[] {
  const key = ({ sector, region, id }: Firm): string => [sector, region, id].join('\n');
  return universe().firms.toSorted((a, b) => key(a).localeCompare(key(b)));
}

/** The pair that the link names, or else the first two of these firms. */
export function chosenPair(firms: readonly Firm[]): [Firm, Firm] {
  const named = (key: string): Firm | undefined => firms.find(({ id }) => id === param(key));
  const first = named('row') ?? firms[0];
  const second = named('column');
  return [first, second && second !== first ? second : firms[first === firms[0] ? 1 : 0]];
}

/** A pair's readings name its firms in the universe's order. */
export function pairSubject(pair: readonly Firm[]): string {
  return universe()
    .firms.filter((firm) => pair.includes(firm))
    .map(({ id }) => id)
    .join('/');
}
