import { countBelow } from '../../../models/statistics/ranks.ts';
import {
  type BySeries,
  movesOf,
  type Symptoms,
  symptomsOf,
} from '../../../models/stress/stress-index.ts';
import {
  REMEMBERED_MOVES,
  type Turbulence,
  turbulenceBefore,
} from '../../../models/stress/turbulence.ts';
import { type FirmState, type Market, marketIndex } from '../../market/market.ts';
import { pastDays } from '../../market/today.ts';
import { oncePerDay } from '../once-per-day.ts';

/**
 * The days before today, as the stress index needs them. All of it follows from the returns that
 * the market keeps, so it is the same whenever the measure was switched on. Days count from the
 * market's first close, which is day 0.
 */
export interface StressPast {
  /** The first day with a price of both the market and a firm, and the day being read. */
  first: number;
  today: number;
  before: BySeries<Turbulence>;
  /** The symptoms of the days that today is ranked among, oldest first. */
  symptoms: Symptoms[];
  /** Each symptom's values among those, in ascending order. */
  ascending: Float64Array[];
  /** The last days before today, whose moves the next day takes over if their returns stand. */
  days: PastDay[];
}

interface PastDay {
  ofMarket: number;
  ofFirms: number[];
  moves: BySeries<number>;
}

export const stressPastOf = oncePerDay((market, previous?: StressPast): StressPast => {
  const offset = market.closes - market.dates.length;
  const [first, today] = [firstDayOf(market), offset + pastDays(market)];
  const kept = market.universe.settings.stress.rankedDays - 1;
  const known = previous?.first === first ? previous : undefined;
  const from = Math.min(today, Math.max(first, today - kept, known?.today ?? 0));
  const start = Math.min(from, Math.max(first, from - REMEMBERED_MOVES));

  const index = marketIndex(market)?.price;
  const days = Array.from({ length: today - start }, (_, at): PastDay => {
    const day = start + at;
    const ofMarket = index?.returns[day - offset] ?? NaN;
    const ofFirms = market.firms.map((firm) =>
      isMemberOn(firm, day) ? firm.price.returns[day - offset] : NaN,
    );
    const seen = known?.days[day - known.today + known.days.length];
    if (seen && hasReturns(seen, ofMarket, ofFirms)) return seen;
    return { ofMarket, ofFirms, moves: movesOf(ofMarket, ofFirms) };
  });
  const columns: BySeries<number[]> = {
    market: days.map(({ moves }) => moves.market),
    firms: days.map(({ moves }) => moves.firms),
    relative: days.map(({ moves }) => moves.relative),
    excesses: market.firms.map((_, firm) => days.map(({ moves }) => moves.excesses[firm])),
  };
  const before = (day: number): BySeries<Turbulence> => ({
    market: turbulenceBefore(columns.market, day - start),
    firms: turbulenceBefore(columns.firms, day - start),
    relative: turbulenceBefore(columns.relative, day - start),
    excesses: columns.excesses.map((moves) => turbulenceBefore(moves, day - start)),
  });

  const added = days
    .slice(from - start)
    .map(({ moves }, at) => symptomsOn(market, from + at, before(from + at), moves));
  const all = (known?.symptoms ?? []).concat(added);
  const symptoms = all.slice(-kept);
  const dropped = all.slice(0, all.length - symptoms.length);
  // From one day to the next, a value comes and at most one goes, which needs no sorting.
  const ascending = Array.from({ length: 6 }, (_, symptom) =>
    known && added.length <= 1
      ? exchanged(known.ascending[symptom], valuesOf(added, symptom), valuesOf(dropped, symptom))
      : new Float64Array(valuesOf(symptoms, symptom)).sort(),
  );
  return { first, today, before: before(today), symptoms, ascending, days };
});

function hasReturns(day: PastDay, ofMarket: number, ofFirms: readonly number[]): boolean {
  return (
    Object.is(day.ofMarket, ofMarket) &&
    day.ofFirms.length === ofFirms.length &&
    day.ofFirms.every((value, firm) => Object.is(value, ofFirms[firm]))
  );
}

function valuesOf(days: readonly Symptoms[], symptom: number): number[] {
  return days.map((day) => day[symptom]).filter((value) => !Number.isNaN(value));
}

/** A copy of ascending values, with some put in and then some taken out. */
function exchanged(sorted: Float64Array, come: number[], gone: number[]): Float64Array {
  let values = new Float64Array(sorted.length + come.length).fill(Infinity, sorted.length);
  values.set(sorted);
  for (const value of come) {
    const at = countBelow(values, value);
    values.copyWithin(at + 1, at)[at] = value;
  }
  for (const value of gone) {
    const at = countBelow(values, value);
    values = values.copyWithin(at, at + 1).subarray(0, -1);
  }
  return values;
}

/** A firm counts until it leaves, while its price is not stale. */
export function symptomsOn(
  { firms, universe }: Market,
  day: number,
  before: BySeries<Turbulence>,
  moves: BySeries<number>,
): Symptoms {
  const { carryDays } = universe.settings;
  return symptomsOf(
    before,
    moves,
    (firm, idleDays) => idleDays <= carryDays && isMemberOn(firms[firm], day),
  );
}

export function isMemberOn({ exitedAt = Infinity }: FirmState, day: number): boolean {
  return day < exitedAt;
}

function firstDayOf(market: Market): number {
  const ofFirms = market.firms.reduce((most, { price }) => Math.max(most, price.listedDays), 0);
  return market.closes - Math.min(ofFirms, marketIndex(market)?.price.listedDays ?? Infinity);
}
