import { Random } from '../../../models/random.ts';
import { addMonths, type IsoDate } from '../../../streams/dates.ts';
import { positionFrom, type PublishedSheet } from '../datasets/panel.ts';
import { type Economy, fading } from './economy.ts';
import type { Profile } from './firms.ts';
import {
  clusteredShocks,
  DEFAULT_DAY,
  FAILING_SHARES,
  FAILING_SPREAD,
  valuesOf,
} from './scenario.ts';

/** The log of the factor by which the worst of the crisis widens a spread. */
const SPREAD_WIDENING = 2.25;
const PRICE_TO_BOOK = 1.5;
const DAILY_GROWTH = 0.00015;

type FirmColumns = Record<'price' | 'bid' | 'ask' | 'spread' | 'capitalisation', Float64Array>;

export function simulateQuotes(seed: number, firm: Profile, economy: Economy): FirmColumns {
  const { days, stress, volatilityMultiple, market, financials, groups } = economy;
  const random = new Random(seed, 'quotes', firm.id);
  const blank = (): Float64Array => new Float64Array(days.length).fill(NaN);
  const columns = {
    price: blank(),
    bid: blank(),
    ask: blank(),
    spread: blank(),
    capitalisation: blank(),
  };
  // Common shocks grow faster than a firm's own, so correlations rise in the crisis.
  const shocks = clusteredShocks(random, days.length).map(
    (z, at) => z * firm.ownVolatility * volatilityMultiple[at] ** 0.75,
  );
  const own = fading(shocks, 0.995);
  const factors = [firm.sector, firm.region].flatMap((name) => groups.get(name) ?? []);
  const failing = firm.fails && {
    shares: valuesOf(FAILING_SHARES, days),
    spread: valuesOf(FAILING_SPREAD, days),
  };
  const shares = (PRICE_TO_BOOK * firm.equityRatio * firm.assets) / firm.firstPrice;

  let [lastLevel, spreadNoise] = [NaN, 0];
  for (let at = 0; at < days.length && !(failing && days[at] >= DEFAULT_DAY); at++) {
    const common =
      firm.beta * market[at] + firm.fragility * financials[at] + factors[0][at] + factors[1][at];
    const level = common + own[at];
    // Spreads widen on days when the shares fall.
    spreadNoise = 0.88 * spreadNoise - (at > 0 ? level - lastLevel : 0) + 0.015 * random.normal();
    lastLevel = level;
    const price = firm.firstPrice * Math.exp(level + (failing ? failing.shares[at] : 0));
    const widening =
      SPREAD_WIDENING * firm.fragility * stress[at] + (failing ? failing.spread[at] : 0);
    const halfWidth = Math.max(
      price * 0.0003 * volatilityMultiple[at] * (0.5 + random.uniform()),
      0.0005,
    );
    columns.price[at] = rounded(price, 1e4);
    columns.bid[at] = rounded(price - halfWidth, 1e4);
    columns.ask[at] = rounded(price + halfWidth, 1e4);
    columns.spread[at] = rounded(firm.calmSpread * Math.exp(widening + spreadNoise), 1e6);
    columns.capitalisation[at] = rounded(shares * price, 10);
  }
  return columns;
}

/** One for each quarter's end, from before the first day, so that one is known from the start. */
export function simulateBalanceSheets(
  seed: number,
  firm: Profile,
  economy: Economy,
  dates: IsoDate[],
): PublishedSheet[] {
  const random = new Random(seed, 'accounts', firm.id);
  const fundingShare = 0.4 + 0.2 * random.uniform();
  const yearEnd = `${Number(dates[0].slice(0, 4)) - 2}-12-31`;
  const sheets: PublishedSheet[] = [];
  for (let quarter = 3; ; quarter++) {
    const periodEnd = addMonths(yearEnd, 3 * quarter);
    const at = positionFrom(dates, periodEnd);
    // A quarter is reported some 45 trading days after its end.
    if (at === dates.length || (firm.fails && economy.days[at] + 45 >= DEFAULT_DAY)) return sheets;
    const harm = firm.fragility * economy.stress[at];
    const assets =
      firm.assets * Math.exp(DAILY_GROWTH * economy.days[at] + 0.008 * random.normal());
    const equity = assets * firm.equityRatio * (1 - 0.2 * harm);
    const funding = Math.round(fundingShare * (assets - equity));
    sheets.push({
      type: 'balance_sheet',
      firm: firm.id,
      periodEnd,
      assets: Math.round(assets),
      equity: Math.round(equity),
      netIncome: Math.round(equity * (0.03 - 0.11 * harm ** 2 + 0.006 * random.normal())),
      ...(firm.sector === 'bank'
        ? { deposits: funding }
        : {
            technicalProvisions: Math.round(1.3 * funding),
            separateAccounts: Math.round(0.15 * assets),
          }),
    });
  }
}

export function rounded(value: number, stepsInOne: number): number {
  return Math.round(value * stepsInOne) / stepsInOne;
}
