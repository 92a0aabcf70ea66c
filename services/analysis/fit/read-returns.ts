import type { IsoDate } from '../../../streams/dates.ts';
import { doubtWarnings } from '../../data/datasets/check/doubts.ts';
import { findingsIn } from '../../data/datasets/check/findings.ts';
import { assemble } from '../../data/datasets/import/assemble.ts';
import { idNamed } from '../../data/datasets/import/identify.ts';
import { medianSize, placeIn, type Series } from '../../data/datasets/import/series.ts';
import { dropMissingCodes } from '../../data/datasets/import/units.ts';
import { openPanel } from '../../data/datasets/open.ts';
import type { Panel } from '../../data/datasets/panel.ts';
import { sourceName } from '../../data/files/bytes.ts';
import type { ReadOptions } from '../../data/files/index.ts';
import { InputError } from '../../platform/errors.ts';
import { groupBy } from '../../platform/group-by.ts';
import { someOf } from '../../platform/terminal/names.ts';
import {
  adjustedPrices,
  isFolder,
  seriesInFile,
  type SeriesOptions,
  UNDATED_START,
} from './read-series.ts';

export interface ReturnsOptions extends ReadOptions {
  columns?: string[];
  scale: number;
  /** The file holds levels, whose log changes are the returns. */
  prices?: boolean;
}

export interface ReturnSeries {
  name: string;
  /** Oldest first, and NaN where there is none. */
  returns: number[];
}

/** One instrument's values by date, each with its place for a message. */
type Values = Map<IsoDate, { value: number; place: () => string }>;

const MOST_SERIES = 250;
const LARGEST_RETURN = 1e9;
/** No real series of returns rises on this many days without one fall. */
const TELLING_RUN = 50;
/** A stray return is this many times the typical one, and those after it are as calm as ever. */
const [STRAY_SIZE, CALM_DAYS] = [30, 5];

/** The series to fit, and a note on each thing that was decided for the user or is doubtful. */
export async function readReturns(
  path: string,
  given: ReturnsOptions,
): Promise<{ series: ReturnSeries[]; notes: string[] }> {
  const notes = new Set<string>();
  const warn = (note: string): void => void notes.add(note);
  const options = { ...given, warn };
  const folder = isFolder(path) ? await openPanel([path], options) : undefined;
  const prices = given.prices ?? folder !== undefined;
  const all = folder ? adjustedPrices(folder) : await seriesInFile(path, options);
  const instruments = chosen(all, sourceName(path), options);
  const parts = [...instruments.values()].flat();
  if (!prices) for (const part of parts) dropMissingCodes(part, warn);

  const dates = [...new Set([...new Set(parts.map((part) => part.dates))].flat())].sort();
  const isChecked = prices && dates[0] < UNDATED_START;
  const series = Array.from(instruments, ([name, own]) => {
    const values = byDate(own);
    if (!prices) refusePrices(own[0]);
    const returns = returnsIn(values, dates, { ...given, prices });
    const stray = isChecked ? -1 : strayIn(returns);
    const { place, value } = values.get(dates[stray]) ?? {};
    if (place)
      warn(`${place()}: ${value ?? ''} is far out of line. If it is a slip, leave it empty.`);
    return { name, returns };
  });
  const panel = isChecked ? (folder ?? panelOf(parts)) : undefined;
  if (panel) doubtWarnings(findingsIn(panel), [path]).forEach(warn);
  return { series, notes: [...notes] };
}

function chosen(all: Series[], source: string, { columns }: SeriesOptions): Map<string, Series[]> {
  const instruments = groupBy(all, ({ instrument }) => instrument);
  const known = [...instruments.keys()];
  const names =
    columns?.map((name) => {
      const id = idNamed(name, known);
      if (id !== undefined) return id;
      throw new InputError(
        `${source}: there is no column named ${name}; it has ${someOf(known)}. Name some of those.`,
      );
    }) ?? known;
  if (names.length === 0)
    throw new InputError(`${source}: no column holds returns. Name one with --columns.`);
  if (names.length > MOST_SERIES) {
    throw new InputError(
      `${source}: ${names.length} columns are past the limit of ${MOST_SERIES}. Pick some with --columns.`,
    );
  }
  return new Map(names.map((name) => [name, instruments.get(name) ?? []]));
}

function byDate(parts: Series[]): Values {
  const values: Values = new Map();
  for (const part of parts) {
    part.values.forEach((value, at) => {
      const [date, place] = [part.dates[at], () => placeIn(part, at)];
      if (Number.isNaN(value)) return;
      if ((values.get(date)?.value ?? value) !== value)
        throw new InputError(
          `${place()}: ${date} has an earlier row too. Keep one row for each day.`,
        );
      values.set(date, { value, place });
    });
  }
  return values;
}

function refusePrices({ values, source, column }: Series): void {
  const given = values.filter((value) => !Number.isNaN(value));
  const isAlwaysUp = given.length >= TELLING_RUN && given.every((value) => value > 0);
  if (!isAlwaysUp || given.every((value) => value === given[0])) return;
  throw new InputError(
    `${source}, column ${column}: every value is above zero, so these are not returns. Pass ` +
      '--prices if they are prices, or leave it out with --columns.',
  );
}

/** As in a dataset, a price of zero is no price. */
function returnsIn(values: Values, dates: IsoDate[], { prices, scale }: ReturnsOptions): number[] {
  let lastPrice = NaN;
  return dates.map((date) => {
    const { value, place } = values.get(date) ?? {};
    if (value === undefined || !place || (prices && value === 0)) return NaN;
    if (prices && value < 0)
      throw new InputError(
        `${place()}: a price must be above zero. Correct it, or leave it empty.`,
      );
    const scaled = scale * (prices ? Math.log(value / lastPrice) : value);
    if (Math.abs(scaled) > LARGEST_RETURN)
      throw new InputError(`${place()}: a return past ±1e9 is taken for a mistake. Correct it.`);
    lastPrice = value;
    return scaled;
  });
}

/** The first return that is huge and leaves no trace, as no real shock does; or -1. */
function strayIn(returns: number[]): number {
  const typical = medianSize(returns);
  return returns.findIndex(
    (value, at) =>
      Math.abs(value) > STRAY_SIZE * typical &&
      medianSize(returns.slice(at + 1, at + 1 + CALM_DAYS)) <
        Math.min(3 * typical, Math.abs(value) / STRAY_SIZE),
  );
}

/** The prices as a dataset, only to be checked. Those that make none are still fitted. */
function panelOf(parts: Series[]): Panel | undefined {
  const series = parts.map((part): Series => ({ ...part, field: 'price' }));
  try {
    return assemble(
      { series, described: {}, firms: [], isSettled: true },
      { warn: () => undefined },
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
