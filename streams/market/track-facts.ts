import { adjustedClose, type CorporateAction, type Fact } from '../messages/facts.ts';
import { convertAmounts, scaled } from './currency.ts';
import { comeBack, firmNamed, leave, type Market } from './market.ts';

/** Enough quarters for the five-year windows on accounts. */
const KEPT_BALANCE_SHEETS = 24;

export function trackFacts(market: Market, facts: readonly Fact[]): void {
  for (const fact of facts) {
    if (fact.type === 'rate') market.rate = fact.value;
    else if (fact.type === 'state_variable') market.stateVariables.set(fact.name, fact.value);
    else if (fact.type === 'exchange_rate') trackExchangeRate(market, fact.currency, fact.value);
    else if ('instrument' in fact) trackAction(market, fact);
    else trackFirmFact(market, fact);
  }
}

function trackExchangeRate(market: Market, currency: string, value: number): void {
  market.exchangeRates.set(currency, value);
  for (const firm of market.firms) convertAmounts(market, firm);
}

/** Restates the last close, so that the next return is the holder's. */
function trackAction(market: Market, action: CorporateAction): void {
  const price = market.instruments.get(action.instrument)?.price;
  if (price?.close !== undefined) price.close = adjustedClose(price.close, action);
  // A dividend does leave the firm, so only a split restates what its capitalisation is tied to.
  const capitalisation = firmNamed(market, action.instrument)?.capitalisation;
  if (action.type === 'split' && capitalisation?.price) capitalisation.price /= action.ratio;
}

function trackFirmFact(market: Market, fact: Extract<Fact, { firm: string }>): void {
  const firm = firmNamed(market, fact.firm);
  if (!firm) return;
  const { exchangeRate = 1 } = firm;
  switch (fact.type) {
    case 'exit':
      leave(market, firm);
      break;
    case 'reentry':
      if (firm.exited) comeBack(market, firm);
      break;
    case 'capitalisation':
      // Tied to a closing price, so that no close reading depends on the day's ticks.
      firm.capitalisation = { value: fact.value * exchangeRate, price: firm.price.close };
      break;
    case 'balance_sheet':
      firm.balanceSheets = firm.balanceSheets
        .filter(({ periodEnd }) => periodEnd !== fact.periodEnd)
        .concat(scaled(fact, exchangeRate))
        .sort((a, b) => (a.periodEnd < b.periodEnd ? -1 : 1))
        .slice(-KEPT_BALANCE_SHEETS);
  }
}
