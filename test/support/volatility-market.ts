import { VOLATILITY_MEASURES } from '../../streams/measures/volatility/catalogue.ts';
import { foldOf, testUniverse } from './fold.ts';
import { quotesOf, simulatedDays } from './simulated-market.ts';

export const FIRMS = ['A', 'B', 'C', 'D', 'E', 'F', 'G'].map((id, i) => ({
  id,
  sector: i < 4 ? 'bank' : 'insurer',
}));
export const IDS = FIRMS.map(({ id }) => id);
export const WINDOW_DAYS = 120;
export const DAYS = simulatedDays(IDS, 190);
/** 1 August, the first close of a month, and a day in the middle of that month. */
export const REFIT_DAY = DAYS.findIndex(({ date }) => date === '2001-08-01');
export const LATER_DAY = REFIT_DAY + 9;

export function universeOf({ firms = FIRMS, measures = undefined, ...settings } = {}) {
  const volatility = { windowDays: WINDOW_DAYS, minimumDays: 60, ...settings };
  return testUniverse(firms, measures ?? Object.keys(VOLATILITY_MEASURES), { volatility });
}

/** Each price with a spread that moves the other way. */
export function quotesWithSpreads(prices, factor = 1) {
  return quotesOf(prices, factor).map((quote) => ({ ...quote, spread: 1 / quote.price }));
}

/** A fold that has closed the days up to and including `last`, and each day's readings. */
export function foldTo(last, { days = DAYS, ...options } = {}) {
  const fold = foldOf(universeOf(options));
  const closes = days
    .slice(0, last + 1)
    .map(({ date, prices, facts }) => fold.close(date, quotesWithSpreads(prices), facts));
  return { fold, closes, readings: closes.at(-1) };
}

/** The days, with one instrument's price replaced. */
export function withPrice(id, priceOn) {
  return DAYS.map(({ date, prices }, day) => ({
    date,
    prices: { ...prices, [id]: priceOn(day, prices) },
  }));
}
