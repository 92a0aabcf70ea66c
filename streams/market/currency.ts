import type { BalanceSheet } from '../messages/facts.ts';
import type { FirmState, Market } from './market.ts';

const AMOUNTS = [
  'assets',
  'equity',
  'separateAccounts',
  'deposits',
  'technicalProvisions',
  'netIncome',
] as const;

/** Brings a firm's amounts to the newest exchange rate, if it reports in a foreign currency. */
export function convertAmounts(market: Market, firm: FirmState): void {
  const { currency = market.universe.currency } = firm;
  const isForeign = currency !== undefined && currency !== market.universe.currency;
  const rate = isForeign ? market.exchangeRates.get(currency) : 1;
  const factor = (rate ?? 1) / (firm.exchangeRate ?? 1);
  firm.exchangeRate = rate;
  if (factor === 1) return;
  firm.balanceSheets = firm.balanceSheets.map((sheet) => scaled(sheet, factor));
  if (firm.capitalisation) firm.capitalisation.value *= factor;
}

export function scaled(sheet: BalanceSheet, factor: number): BalanceSheet {
  const result = { ...sheet };
  for (const key of AMOUNTS) {
    const amount = sheet[key];
    if (amount !== undefined) result[key] = amount * factor;
  }
  return result;
}
