import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import type { Table } from '../../files/index.ts';
import type { DatasetOptions } from '../dataset.ts';
import { RATE } from '../panel.ts';
import type { Unit } from './options.ts';
import { type Field, medianSize, placeIn, type Series } from './series.ts';
import { tenorIn, wordsIn } from './vocabulary.ts';

const PER_ONE: Record<Unit, number> = { bp: 10_000, percent: 100, fraction: 1 };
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
  if (!origin.isStated) tellReturnsFromPrices(given);
  findRate(given);
  const all = withOneRate(given, table, options);
  const context = [origin.stem, table.sheet ?? '', ...table.titles].join(' ');
  for (const [field, scale] of SCALES) {
    const series = all.filter((one) => one.field === field && medianSize(one.values) > 0);
    if (series.length === 0) continue;
    const words = `${context} ${series.map(({ column }) => column).join(' ')}`;
    const first = table.header.indexOf(series[0].column);
    const hasSigns = table.rows.some((row) => /(%|bps?)$/.test(String(row[first])));
    const stated = hasSigns ? 'fraction' : (options[scale.option] ?? unitNamed(words));
    const unit = stated ?? unitBySize(series, scale, options);
    for (const one of series) toFractions(one, unit);
    if (field === 'spread') for (const one of series) checkOneUnit(one, options);
    if (field === 'return') toSimpleReturns(series, words, options);
  }
  return all.map((one) => (one.field === 'rate' ? { ...one, instrument: RATE, aliases: [] } : one));
}

export function toFractions(series: Series, unit: Unit): Series {
  series.values = series.values.map((value) => value / PER_ONE[unit]);
  return series;
}

/** RF is also a bank's ticker, so it is the rate only where it leads a table of spreads far above it. */
function findRate([first, second]: Series[]): void {
  const leads = first.field === 'spread' && /^rf$/i.test(first.instrument) && second !== undefined;
  if (leads && medianSize(second.values) > 100 * (medianSize(first.values) || 0))
    first.field = 'rate';
}

/** Of a yield curve, the rate nearest to a year, which is the horizon of a PD. */
function withOneRate(all: Series[], table: Table, options: DatasetOptions): Series[] {
  const rates = all.filter(({ field }) => field === 'rate');
  if (new Set(rates.map(({ column }) => column)).size < 2) return all;
  const distances = rates.map(({ column }) => Math.abs(Math.log(tenorIn(column) ?? NaN)));
  const nearest = rates.filter((_, at) => distances[at] === Math.min(...distances));
  if (nearest.length === 1) {
    options.warn(`${table.source}: of its rates, ${nearest[0].column} is the one that is used.`);
    return all.filter((one) => one.field !== 'rate' || one === nearest[0]);
  }
  throw new InputError(
    `${table.source}: it has several rates (${someOf(rates.map(({ column }) => column))}), but one is ` +
      'needed. Keep the one nearest to a year, or pass --holds to say that they are something else.',
  );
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

function unitNamed(text: string): Unit | undefined {
  const words = wordsIn(text);
  // BP is also a company, so alone in capitals it is no unit.
  if (/\b(bps|basis points?)\b/.test(words) || /(?<![A-Za-z])bp\b|[a-z]Bp\b|[_(]BP\b/.test(text))
    return 'bp';
  return /\b(percent|pct)\b/.test(words) || text.includes('%') ? 'percent' : undefined;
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
