/** The simple return over the days from `start` up to `end`. A day without one, NaN, adds nothing. */
export function compoundReturn(returns: readonly number[], start: number, end: number): number {
  let growth = 1;
  for (let day = start; day < end; day++)
    if (!Number.isNaN(returns[day])) growth *= 1 + returns[day];
  return growth - 1;
}
