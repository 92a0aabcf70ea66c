import { advancePair, type PairCopula } from './pair-copula.ts';

/** The copula of two variables, given some others. */
export interface Edge {
  pair: [number, number];
  /** One variable fewer than the number of the edge's tree. */
  given: number[];
  /** The slots that hold each of the pair's ranks, given those others. */
  inputs: [number, number];
  copula: PairCopula;
}

/**
 * A regular vine, run up to some day. Plain data.
 *
 * A day's values lie in slots: first each variable's rank, then two for each edge, with each of
 * its pair's ranks given the other too. An independent edge would only copy its inputs, so it is
 * left out.
 */
export interface Vine {
  /** The variables, in an order in which they can be drawn. */
  order: number[];
  /** Tree by tree. */
  edges: Edge[];
}

export function outputSlot(variables: number, edge: number, side: number): number {
  return variables + 2 * edge + side;
}

/** Commits one day's ranks, NaN where there is none, and returns the day's log density. */
export function advanceVine({ edges }: Vine, ranks: readonly number[]): number {
  const slots = [...ranks];
  let sum = 0;
  for (const { copula, inputs } of edges) {
    const { logDensity, first, second } = advancePair(copula, slots[inputs[0]], slots[inputs[1]]);
    slots.push(first, second);
    sum += logDensity;
  }
  return sum;
}
