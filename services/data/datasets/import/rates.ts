// Which of the series is the risk-free rate.
import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import type { Table } from '../../files/index.ts';
import type { DatasetOptions } from '../dataset.ts';
import { termOfYield } from './kinds.ts';
import { medianSize, type Series } from './series.ts';
import { tenorIn } from './vocabulary.ts';

/** Quote pages list a yield as if it were a price. */
export function takeAsRate(series: Series, options: DatasetOptions): void {
  Object.assign(series, { field: 'rate', termYears: termOfYield(series.instrument) });
  options.warn(
    `${series.source}: ${series.instrument} is taken as a risk-free rate; if it is a price, pass --holds prices.`,
  );
}

/** RF is also a bank's ticker, so it is the rate only where it leads a table of spreads far above it. */
export function findRate([first, second]: Series[]): void {
  const leads = first.field === 'spread' && /^rf$/i.test(first.instrument) && second !== undefined;
  if (leads && medianSize(second.values) > 100 * (medianSize(first.values) || 0))
    first.field = 'rate';
}

/** Of a yield curve, the rate nearest to a year, which is the horizon of a PD. */
export function withOneRate(all: Series[], table: Table, options: DatasetOptions): Series[] {
  const rates = all.filter(({ field, termYears }) => field === 'rate' && !termYears);
  if (new Set(rates.map(({ column }) => column)).size < 2) return all;
  const distances = rates.map(({ column }) => distanceOf(tenorIn(column) ?? NaN));
  const nearest = rates.filter((_, at) => distances[at] === Math.min(...distances));
  if (nearest.length === 1) {
    options.warn(`${table.source}: of its rates, ${nearest[0].column} is the one that is used.`);
    return all.filter((one) => !rates.includes(one) || one === nearest[0]);
  }
  throw new InputError(
    `${table.source}: it has several rates (${someOf(rates.map(({ column }) => column))}), but one is ` +
      'needed. Keep the one nearest to a year, or pass --holds to say that they are something else.',
  );
}

/** Of yields that stood among prices, the nearest to a year, and none beside a table of rates. */
export function withNearestRate(all: Series[], options: DatasetOptions): Series[] {
  const rates = all.filter(({ field }) => field === 'rate');
  const least = Math.min(...rates.map(({ termYears = 1 }) => distanceOf(termYears)));
  const unused = rates.filter(({ termYears = 1 }) => distanceOf(termYears) > least);
  for (const { source, column } of unused)
    options.warn(`${source}, column ${column}: left out, as another rate is nearer to a year.`);
  return all.filter((one) => !unused.includes(one));
}

function distanceOf(termYears: number): number {
  return Math.abs(Math.log(termYears));
}
