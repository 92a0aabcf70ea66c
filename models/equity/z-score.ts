import { meanOf, standardDeviationOf } from '../statistics/moments.ts';

/** One period's accounts. */
export interface Accounts {
  /** When it ended, in months from any origin. */
  month: number;
  assets: number;
  /** Earned in the period. */
  netIncome?: number;
}

/**
 * The return on assets over the year to each period's end in the last five years, oldest first.
 * Empty unless these reach the last period, and back over five financial years.
 */
export function annualReturnsOnAssets(periods: readonly Accounts[]): number[] {
  const last = periods.at(-1)?.month ?? NaN;
  const years = periods.flatMap(({ month, assets }, at) => {
    const income = month > last - 60 ? incomeInYearTo(periods, at) : NaN;
    return Number.isNaN(income) ? [] : [{ month, value: income / assets }];
  });
  const isWhole = years.at(-1)?.month === last && years[0].month <= last - 48;
  return isWhole ? years.map(({ value }) => value) : [];
}

/** NaN unless equally long periods, each with its income, make up the year. */
function incomeInYearTo(periods: readonly Accounts[], end: number): number {
  const gap = (at: number): number => periods[at]?.month - periods[at - 1]?.month;
  // The shortest gap nearby is the length of a period; a longer one is a missing report.
  const gaps = [gap(end - 1), gap(end), gap(end + 1)].filter((months) => months > 0);
  const months = Math.min(...gaps);
  if (12 % months !== 0) return NaN;
  let income = 0;
  for (let back = 0; back < 12 / months; back++) {
    const period = periods[end - back];
    if (period?.month !== periods[end].month - back * months) return NaN;
    income += period.netIncome ?? NaN;
  }
  return income;
}

/** (newest return on assets + equity/assets)/σ(returns on assets). Higher is safer. */
export function zScore(returnsOnAssets: readonly number[], equityRatio: number): number {
  const newest = returnsOnAssets[returnsOnAssets.length - 1];
  return (newest + equityRatio) / standardDeviationOf(returnsOnAssets);
}

/** The market-based form: the mean quarterly share return over its standard deviation. */
export function marketZScore(quarterlyReturns: readonly number[]): number {
  return meanOf(quarterlyReturns) / standardDeviationOf(quarterlyReturns);
}
