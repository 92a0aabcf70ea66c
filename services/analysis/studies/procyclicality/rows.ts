import { meanOf } from '../../../../models/statistics/moments.ts';
import { addDays, weekEnd } from '../../../../streams/dates.ts';
import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import { SYSTEM } from '../../../../streams/messages/universe.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { readingsOf, sampledCloses, weeklyCloses } from '../sampled-closes.ts';
import { completeRows, type Row } from '../table-rows.ts';

export const SHOCK = 'shock';

/** The type 1 shock, and the firms' plain mean of each risk, at each week's last close. */
export function weeklyRows(slice: DatasetSlice, risks: readonly MeasureName[]): Row[] {
  const steps = sampledCloses(slice, ['equity_shock_type_1', ...risks], weeklyCloses(slice));
  return Array.from(steps, (step) => {
    const [{ date, firms }, reading] = [step.market, readingsOf(step)];
    const values: Row['values'] = { [SHOCK]: reading('equity_shock_type_1', SYSTEM) };
    for (const risk of risks) {
      values[risk] = meanOf(firms.map(({ id }) => reading(risk, id)).filter(Number.isFinite));
    }
    return { date, firm: SYSTEM, values };
  });
}

/** The longest run of weeks with both the shock and the risk, since a lag must not span a gap. */
function longestRun(rows: readonly Row[], risk: string): Row[] {
  let [longest, run]: Row[][] = [[], []];
  for (const row of completeRows(rows, [SHOCK, risk])) {
    const last = run.at(-1);
    if (last && addDays(weekEnd(last.date), 7) !== weekEnd(row.date)) run = [];
    if (run.push(row) >= longest.length) longest = run;
  }
  return longest;
}

/**
 * The study's table: the shock in all weeks, each risk within its longest run, and their changes
 * and lags. A regression on its complete rows is the one that is printed.
 */
export function withChanges(rows: readonly Row[], risks: readonly string[]): Row[] {
  const weekly = (some: readonly Row[], name: string): Map<string, number> =>
    new Map(some.map(({ date, values }) => [weekEnd(date), values[name]]));
  const shocks = weekly(rows, SHOCK);
  const runs = risks.map((risk) => weekly(longestRun(rows, risk), risk));
  return completeRows(rows, [SHOCK]).map(({ date, firm }) => {
    const lastWeeks = (series: Map<string, number>): number[] =>
      [0, 1, 2].map((weeks) => series.get(addDays(weekEnd(date), -7 * weeks)) ?? NaN);
    const [shock, last, second] = lastWeeks(shocks);
    const values: Row['values'] = {
      shock,
      shock_lag: last,
      shock_change: shock - last,
      shock_change_lag: last - second,
    };
    risks.forEach((risk, at) => {
      const [now, before] = lastWeeks(runs[at]);
      values[risk] = now;
      values[`${risk}_change`] = now - before;
    });
    return { date, firm, values };
  });
}
