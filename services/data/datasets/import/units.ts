import { InputError } from '../../../platform/errors.ts';
import type { Table } from '../../files/index.ts';
import type { DatasetOptions } from '../dataset.ts';
import { RATE } from '../panel.ts';
import { isYieldCode, kindNamed } from './kinds.ts';
import type { Unit } from './options.ts';
import { findRate, takeAsRate, withOneRate } from './rates.ts';
import { type Field, medianSize, placeIn, type Series } from './series.ts';
import { unitNamed } from './vocabulary.ts';

const MISSING_CODES = [-99.99, -999, -999.99, -9999];
export const PER_ONE: Record<Unit, number> = { bp: 10_000, percent: 100, fraction: 1 };
const UNIT_NAMES: Record<Unit, string> = {
  bp: 'basis points',
  percent: 'percent',
  fraction: 'fractions',
};

/** Units are a factor of 100 apart, and no spread moves by half of that in a day. */
const LEAP_OF_UNIT = 50;

interface Scale {
  flag: string;
  option: 'spreadUnit' | 'rateUnit' | 'returnUnit';
  /** The only unit in which these values are plausible, if there is only one. */
  bySize(size: number, values: Float64Array): Unit | undefined;
}

const SCALES = new Map<Field, Scale>([
  [
    'spread',
    {
      flag: '--spread-unit',
      option: 'spreadUnit',
      bySize: (size) => (size >= 8 ? 'bp' : size < 0.06 ? 'fraction' : undefined),
    },
  ],
  [
    'return',
    {
      flag: '--return-unit',
      option: 'returnUnit',
      bySize: (size) => (size > 0.15 ? 'percent' : size < 0.05 ? 'fraction' : undefined),
    },
  ],
  ['rate', { flag: '--rate-unit', option: 'rateUnit', bySize: (_, values) => rateUnitOf(values) }],
]);

/** Tells returns from prices, and brings a table's spreads, returns and rates to fractions. */
export function settleUnits(
  given: Series[],
  table: Table,
  origin: { stem: string; isStated: boolean },
  options: DatasetOptions,
): Series[] {
  if (!origin.isStated) {
    const yields = given.filter(
      (one) => one.field === 'price' && kindNamed(one.instrument) === 'yield',
    );
    const others = given.filter((one) => !yields.includes(one));
    tellReturnsFromPrices(others);
    // Among returns, a bill's column has returns too.
    const isReturns = others.some(({ field }) => field === 'return');
    for (const one of yields) {
      if (isReturns) one.field = 'return';
      else takeAsRate(one, options);
    }
  }
  findRate(given);
  const all = withOneRate(given, table, options);
  for (const one of all) if (one.field === 'return') dropMissingCodes(one, options.warn);
  const context = [origin.stem, table.sheet ?? '', ...table.titles].join(' ');
  for (const [field, scale] of SCALES) {
    const series = all.filter((one) => one.field === field && medianSize(one.values) > 0);
    if (series.length === 0) continue;
    const words = `${context} ${series.map(({ column }) => column).join(' ')}`;
    const [flagged, named] = [options[scale.option], unitNamed(words)];
    const stated = series.map((one) => statedUnit(one, table, flagged) ?? named);
    const unstated = series.filter((_, at) => !stated[at]);
    const bySize = unstated.length > 0 ? unitBySize(unstated, scale, options) : 'fraction';
    series.forEach((one, at) => toFractions(one, stated[at] ?? bySize));
    if (field === 'spread') for (const one of series) checkOneUnit(one, options);
    if (field === 'return') toSimpleReturns(series, words, options);
  }
  return all.map((one) => (one.field === 'rate' ? { ...one, instrument: RATE, aliases: [] } : one));
}

/** What a column says of its own unit: by its cells, which outrank a flag, or by its headings. */
function statedUnit(series: Series, table: Table, flagged: Unit | undefined): Unit | undefined {
  const column = table.header.indexOf(series.column);
  if (hasUnitSigns(table, column)) return 'fraction';
  const headed = unitNamed(table.headings.map((row) => row[column]).join(' '));
  return flagged ?? headed ?? (isYieldCode(series.instrument) ? 'percent' : undefined);
}

/** Such cells are read as fractions already. */
export function hasUnitSigns({ rows }: Table, column: number): boolean {
  return rows.some(({ [column]: cell }) => typeof cell === 'string' && /(%|bps?)$/.test(cell));
}

/** Ken French's library writes these for a missing return, and many tables have taken that over. */
export function dropMissingCodes(series: Series, warn: (message: string) => void): void {
  const at = series.values.findIndex((value) => MISSING_CODES.includes(value));
  if (at < 0) return;
  warn(`${placeIn(series, at)}: ${series.values[at]} is taken to mark a missing return.`);
  series.values = series.values.map((value) => (MISSING_CODES.includes(value) ? NaN : value));
}

export function toFractions(series: Series, unit: Unit): Series {
  series.values = series.values.map((value) => value / PER_ONE[unit]);
  return series;
}

/** Prices are never negative, and about half of all returns are. */
function tellReturnsFromPrices(all: Series[]): void {
  const series = all.filter(({ field }) => field === 'price' || field === 'return');
  const count = (test: (value: number) => boolean): number =>
    series.reduce((sum, { values }) => sum + values.filter(test).length, 0);
  const [negative, positive] = [count((value) => value < 0), count((value) => value > 0)];
  const areReturns = negative > 1 && negative > 0.25 * (negative + positive);
  const arePrices = negative === 0 && positive > 20;
  const isGross = ({ field, values }: Series): boolean =>
    field === 'return' && Math.abs(medianSize(values) - 1) < 0.01;
  if (arePrices && series.every(isGross)) {
    throw new InputError(
      `${placeIn(series[0], 0)}: the returns all lie around 1, as gross returns do. Take 1 from ` +
        'each, or pass --holds prices if they are levels.',
    );
  }
  if (areReturns || arePrices)
    for (const one of series) one.field = areReturns ? 'return' : 'price';
}

function unitBySize(series: Series[], scale: Scale, options: DatasetOptions): Unit {
  const sizes = series.map(({ values }) => medianSize(values));
  const typical = series[sizes.indexOf(medianSize(sizes))];
  const size = medianSize(typical.values);
  const unit = scale.bySize(size, typical.values);
  if (!unit) {
    const at = typical.values.findIndex((value) => Math.abs(value) === size);
    throw new InputError(
      `${placeIn(typical, at)}: nothing says whether ${typical.values[at]} is in basis points, in ` +
        `percent or a fraction. Pass ${scale.flag} bp, percent or fraction.`,
    );
  }
  const stray = series.find((_, i) => Math.abs(Math.log10(sizes[i] / size)) > 2.5);
  if (stray && typical.field === 'spread') {
    throw new InputError(
      `${stray.source}, column ${stray.column}: it is about ${medianSize(stray.values)}, while ` +
        `${typical.column} is about ${size}. Give all in one unit, and name it with ${scale.flag}.`,
    );
  }
  options.warn(
    `${typical.source.replace(/, sheet .*/, '')}: by their size the ${typical.field}s are in ${UNIT_NAMES[unit]}; if not, pass ${scale.flag}.`,
  );
  return unit;
}

/** Downloads that were pasted together may change their unit part of the way down. */
function checkOneUnit(series: Series, options: DatasetOptions): void {
  const quoted = [...series.values.keys()].filter((at) => series.values[at] > 0);
  const leap = quoted.find((at, i) => {
    const ratio = series.values[at] / series.values[quoted[i - 1]];
    return Math.max(ratio, 1 / ratio) > LEAP_OF_UNIT;
  });
  if (leap === undefined) return;
  options.warn(
    `${placeIn(series, leap)}: the spread changes by a factor of over ${LEAP_OF_UNIT} from the ` +
      'row before. If the unit changes there, give all rows in one.',
  );
}

/** Near zero, 0.05 is as likely a rate in percent. But those are quoted to three places at most. */
function rateUnitOf(values: Float64Array): Unit | undefined {
  if (values.some((value) => Math.abs(value) > 25)) return undefined;
  if (values.some((value) => Math.abs(value) > 0.25)) return 'percent';
  return values.some((value) => Math.abs(value * 1e3 - Math.round(value * 1e3)) > 1e-6)
    ? 'fraction'
    : undefined;
}

function toSimpleReturns(series: Series[], words: string, options: DatasetOptions): void {
  const kind =
    options.returns ?? /(?<![a-z])(log|simple)(?![a-qs-z])/.exec(words.toLowerCase())?.[1];
  if (kind === 'log') for (const one of series) one.values = one.values.map(Math.expm1);
  if (!kind)
    options.warn(
      `${series[0].source}: read as simple returns; if they are not, pass --returns log.`,
    );
}
