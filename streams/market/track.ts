import type { CloseEvent, FrameEvent, Quote } from '../messages/events.ts';
import type { Fact } from '../messages/facts.ts';
import { instrumentsOf, type Universe } from '../universe.ts';
import { type FirmState, type Instrument, KEPT_DAYS, type Market } from './market.ts';
import { closeSeries, emptySeries, type Series } from './series.ts';

/** Enough quarters for the five-year windows on accounts. */
const KEPT_BALANCE_SHEETS = 24;

export function openMarket(universe: Universe): Market {
  const market: Market = {
    universe,
    date: '',
    elapsed: 1,
    dates: [],
    closes: 0,
    firms: [],
    instruments: new Map(),
    stateVariables: new Map(),
  };
  adoptUniverse(market, universe);
  return market;
}

/** Takes on a universe's settings and members. Firms that it no longer lists have left. */
export function adoptUniverse(market: Market, universe: Universe): void {
  const series = (): Series => emptySeries(market.dates.length);
  const listed = new Set(universe.firms.map(({ id }) => id));
  for (const firm of market.firms) firm.exited ||= !listed.has(firm.id);
  for (const { id, name, sector, region } of universe.firms) {
    const known = firmNamed(market, id);
    if (known) {
      Object.assign(known, { name, sector, region });
      continue;
    }
    const firm: FirmState = {
      id,
      name,
      sector,
      region,
      price: market.instruments.get(id)?.price ?? series(),
      spread: series(),
      bidAsk: series(),
      balanceSheets: [],
      exited: false,
    };
    market.firms.push(firm);
    market.instruments.set(id, firm);
  }
  for (const id of instrumentsOf(universe)) {
    if (!market.instruments.has(id)) market.instruments.set(id, { id, price: series() });
  }
  market.universe = universe;
}

export function trackFrame(market: Market, frame: FrameEvent & { time: number }): void {
  market.date = frame.date;
  market.elapsed = frame.elapsed;
  for (const quote of frame.quotes) {
    const instrument = market.instruments.get(quote.instrument);
    if (!instrument) continue;
    for (const [series, level] of levelsIn(quote, instrument)) {
      if (level === undefined) continue;
      series.live = level;
      series.quotedAt = quote.time ?? frame.time;
    }
  }
}

export function trackClose(market: Market, close: CloseEvent & { time: number }): void {
  const quotes = new Map(close.quotes.map((quote) => [quote.instrument, quote]));
  for (const instrument of market.instruments.values()) {
    const quote = quotes.get(instrument.id) ?? { instrument: instrument.id };
    for (const [series, level] of levelsIn(quote, instrument)) {
      closeSeries(series, level, KEPT_DAYS);
      if (level !== undefined) series.quotedAt = quote.time ?? close.time;
    }
  }
  market.date = close.date;
  market.elapsed = 1;
  market.closes += 1;
  if (market.dates.push(close.date) > KEPT_DAYS) market.dates.shift();
  trackFacts(market, close.facts);
}

export function trackFacts(market: Market, facts: readonly Fact[]): void {
  for (const fact of facts) {
    if (fact.type === 'rate') market.rate = fact.value;
    else if (fact.type === 'state_variable') market.stateVariables.set(fact.name, fact.value);
    else trackFirmFact(firmNamed(market, fact.firm), fact);
  }
}

function trackFirmFact(firm: FirmState | undefined, fact: Extract<Fact, { firm: string }>): void {
  if (!firm) return;
  switch (fact.type) {
    case 'exit':
      firm.exited = true;
      break;
    case 'capitalisation':
      // Tied to a closing price, so that no close reading depends on the day's ticks.
      firm.capitalisation = { value: fact.value, price: firm.price.close };
      break;
    case 'balance_sheet':
      firm.balanceSheets = firm.balanceSheets
        .filter(({ periodEnd }) => periodEnd !== fact.periodEnd)
        .concat(fact)
        .sort((a, b) => (a.periodEnd < b.periodEnd ? -1 : 1))
        .slice(-KEPT_BALANCE_SHEETS);
  }
}

export function isFirm(instrument: Instrument): instrument is FirmState {
  return 'spread' in instrument;
}

function firmNamed(market: Market, id: string): FirmState | undefined {
  const instrument = market.instruments.get(id);
  return instrument && isFirm(instrument) ? instrument : undefined;
}

/** Each of an instrument's series, with the level that a quote gives it. */
function levelsIn(quote: Quote, instrument: Instrument): [Series, number | undefined][] {
  if (!isFirm(instrument)) return [[instrument.price, quote.price]];
  const { price, spread, bid, ask } = quote;
  const isTwoSided = bid !== undefined && ask !== undefined && ask > bid;
  return [
    [instrument.price, price],
    [instrument.spread, spread],
    [instrument.bidAsk, isTwoSided ? (2 * (ask - bid)) / (ask + bid) : undefined],
  ];
}
