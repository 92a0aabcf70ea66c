import { type Panel, rowsByKey } from './fit.ts';

/** One firm in one period, in levels or in changes since the period before. */
export interface Equation {
  firm: string;
  period: number;
  isChange: boolean;
  response: number;
  /** The response's lag, then the panel's columns. */
  regressors: number[];
  instruments: number[];
}

/**
 * Blundell and Bond's two sets of equations. The lagged response is instrumented by the level two
 * periods back in changes, and by the last change in levels. Other columns instrument themselves.
 * Each instrument serves all periods ("collapsed"), so a long panel does not outnumber its firms.
 */
export function systemEquations({ response, columns, firms, periods }: Panel): Equation[] {
  const none = new Array<number>(columns.length + 1).fill(0);
  return rowsByKey(firms).flatMap((rows) => {
    const rowAt = new Map(rows.map((row) => [periods[row], row]));
    return rows.flatMap((row) => {
      const place = { firm: firms[row], period: periods[row] };
      const [before, earlier] = [1, 2].map((lag) => rowAt.get(periods[row] - lag) ?? -1);
      const [now, last, second] = [row, before, earlier].map((at) => response[at] ?? NaN);
      const levels = columns.map((column) => column[row]);
      const changes = columns.map((column) => column[row] - (column[before] ?? NaN));
      const equations: Equation[] = [
        {
          ...place,
          isChange: true,
          response: now - last,
          regressors: [last - second, ...changes],
          instruments: [second, ...changes, ...none],
        },
        {
          ...place,
          isChange: false,
          response: now,
          regressors: [last, ...levels],
          instruments: [...none, Number.isNaN(second) ? 0 : last - second, ...levels],
        },
      ];
      return equations.filter((each) => ![each.response, ...each.regressors].includes(NaN));
    });
  });
}

/**
 * What multiplies each shock to a firm in the moments. A shock enters its period's level and
 * change, and leaves the next change, so the cross products of these rows are ZᵀHZ.
 */
export function shockLoadings(equations: readonly Equation[]): number[][] {
  const loadings = new Map<string, number[]>();
  for (const { firm, period, isChange, instruments } of equations) {
    for (const back of isChange ? [0, 1] : [0]) {
      const key = `${period - back} ${firm}`;
      const before = loadings.get(key);
      loadings.set(
        key,
        instruments.map((value, at) => (before?.[at] ?? 0) + (back === 0 ? value : -value)),
      );
    }
  }
  return [...loadings.values()];
}
