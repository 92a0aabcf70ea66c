/** One quoted level through time: a share price, an index or a CDS spread. */
export interface Series {
  /** The last level that a day closed on. */
  close?: number;
  /** Closes that have passed since then. */
  missedCloses: number;
  /** Closes since the first quote, that one included. */
  listedDays: number;
  /** Today's newest level, until the close commits it. */
  live?: number;
  /** When the newest quote was made, in ms since 1970. */
  quotedAt?: number;
  /** Daily simple returns, one for each of the market's `dates`; NaN on a day without a quote. */
  returns: number[];
}

/** A series that has had no quote in the `days` that the market has on record. */
export function emptySeries(days: number): Series {
  return { missedCloses: 0, listedDays: 0, returns: new Array<number>(days).fill(NaN) };
}

/** The simple return since the last close; NaN without a quote today or a close before it. */
export function returnSoFar({ live, close }: Series): number {
  return live === undefined || close === undefined ? NaN : live / close - 1;
}

/** The newest day's simple return, or NaN. */
export function lastReturn({ returns }: Series): number {
  return returns.at(-1) ?? NaN;
}

/** Ends the day on `level`, if there was one. After a gap, the return spans it. */
export function closeSeries(series: Series, level: number | undefined, keptDays: number): void {
  series.live = level;
  series.returns.push(returnSoFar(series));
  if (series.returns.length > keptDays) series.returns.shift();
  series.close = level ?? series.close;
  series.missedCloses = level === undefined ? series.missedCloses + 1 : 0;
  if (series.close !== undefined) series.listedDays += 1;
  series.live = undefined;
}

/**
 * The closing level for each of the market's `dates`, worked back from the last close through the
 * returns. NaN before the first quote, and once a level has been carried for too long.
 */
export function closingLevels(series: Series, carryDays: number): number[] {
  const { returns, listedDays } = series;
  const levels = new Array<number>(returns.length).fill(NaN);
  const firstDay = returns.length - listedDays;
  let level = series.close ?? NaN;
  let nextQuoteDay = returns.length;
  for (let day = returns.length - 1; day >= Math.max(firstDay, 0); day--) {
    if (Number.isNaN(returns[day]) && day !== firstDay) continue;
    const end = Math.min(nextQuoteDay, day + 1 + carryDays);
    for (let carried = day; carried < end; carried++) levels[carried] = level;
    level /= 1 + returns[day];
    nextQuoteDay = day;
  }
  return levels;
}

/** Whether a series had been quoted before the day at this position, and so has its return. */
export function isListedBefore({ listedDays, returns }: Series, day: number): boolean {
  return day >= 0 && listedDays > returns.length - day;
}

/** Days of returns kept for each series, which bounds every window setting. */
export const KEPT_DAYS = 1_620;
