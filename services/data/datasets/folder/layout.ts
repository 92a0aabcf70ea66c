import type { SheetField } from '../import/series.ts';
import type { DailyField } from '../panel.ts';

export const DESCRIPTION_FILE = 'dataset.yaml';
export const BALANCE_SHEETS_FILE = 'balance-sheets.csv';

/** Each has a date column, then a column for each instrument. Spreads and rates are fractions. */
export const DAILY_FILES: Record<DailyField, string> = {
  price: 'prices.csv',
  bid: 'bids.csv',
  ask: 'asks.csv',
  spread: 'spreads.csv',
  capitalisation: 'capitalisations.csv',
  rate: 'rates.csv',
  state: 'state-variables.csv',
};

/** The columns of the balance sheets, after period_end, firm and published. */
export const AMOUNT_COLUMNS: [Exclude<SheetField, 'liabilities'>, string][] = [
  ['assets', 'assets'],
  ['equity', 'equity'],
  ['separateAccounts', 'separate_accounts'],
  ['deposits', 'deposits'],
  ['technicalProvisions', 'technical_provisions'],
  ['netIncome', 'net_income'],
];

export const FOLDER_FILES = [DESCRIPTION_FILE, BALANCE_SHEETS_FILE, ...Object.values(DAILY_FILES)];
