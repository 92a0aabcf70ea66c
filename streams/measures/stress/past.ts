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
}

export const stressPastOf = oncePerDay((market, previous?: StressPast): StressPast => {
  const offset = market.closes - market.dates.length;
  const [first, today] = [firstDayOf(market), offset + pastDays(market)];
  const kept = market.universe.settings.stress.rankedDays - 1;
  const known = previous?.first === first ? previous : undefined;
  const from = Math.min(today, Math.max(first, today - kept, known?.today ?? 0));
  const start = Math.min(from, Math.max(first, from - REMEMBERED_MOVES));

  const index = marketIndex(market)?.price;
  const days = Array.from({ length: today - start }, (_, at) => {
    const day = start + at;
    const returns = market.firms.map((firm) =>
      isMemberOn(firm, day) ? firm.price.returns[day - offset] : NaN,
    );
    return movesOf(index?.returns[day - offset] ?? NaN, returns);
  });
  const columns: BySeries<number[]> = {
    market: days.map((moves) => moves.market),
    firms: days.map((moves) => moves.firms),
    relative: days.map((moves) => moves.relative),
    excesses: market.firms.map((_, firm) => days.map((moves) => moves.excesses[firm])),
  };
  const before = (day: number): BySeries<Turbulence> => ({
    market: turbulenceBefore(columns.market, day - start),
    firms: turbulenceBefore(columns.firms, day - start),
    relative: turbulenceBefore(columns.relative, day - start),
    excesses: columns.excesses.map((moves) => turbulenceBefore(moves, day - start)),
  });

  const added = days
    .slice(from - start)
    .map((moves, at) => symptomsOn(market, from + at, before(from + at), moves));
  const symptoms = [...(known?.symptoms ?? []), ...added].slice(-kept);
  const ascending = Array.from({ length: 6 }, (_, symptom) =>
    new Float64Array(
      symptoms.map((day) => day[symptom]).filter((value) => !Number.isNaN(value)),
    ).sort(),
  );
  return { first, today, before: before(today), symptoms, ascending };
});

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
