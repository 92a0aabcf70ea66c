import type { Firm } from '../../../../streams/messages/universe.ts';
import type { Cells } from '../../charts/heat-canvas.ts';
import { param } from '../../state/route.ts';
import { universe } from '../../state/universe.ts';

/** A model's matrix, cut down to the firms and ordered by sector and region. */
export function matrixByGroup(
  ids: string[] = [],
  values: Cells = [],
): { firms: Firm[]; cells: Cells } {
  const key = ({ sector, region, id }: Firm): string => [sector, region, id].join('\n');
  const firms = universe()
    .firms.filter(({ id }) => ids.includes(id))
    .sort((a, b) => (key(a) < key(b) ? -1 : 1));
  const rows = firms.map(({ id }) => ids.indexOf(id));
  return { firms, cells: rows.map((i) => rows.map((j) => (i === j ? null : values[i][j]))) };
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
