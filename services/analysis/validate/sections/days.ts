import type { Universe } from '../../../../streams/messages/universe.ts';

/** The market index, then the firms. */
export function pricedIds({ market, firms }: Universe): string[] {
  return [...new Set([...(market === undefined ? [] : [market]), ...firms.map(({ id }) => id)])];
}

/** The days on which every outcome is known, and every forecast was at the close before. */
export function testedDays(
  forecasts: readonly (readonly number[])[],
  outcomes: readonly (readonly number[])[],
): number[] {
  return [...outcomes[0].keys()].filter(
    (day) =>
      forecasts.every((series) => Number.isFinite(series[day - 1])) &&
      outcomes.every((series) => Number.isFinite(series[day])),
  );
}

export function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}
