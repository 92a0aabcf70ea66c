import type { IsoDate } from '../../../streams/dates.ts';
import type { Input } from '../../../streams/measures/catalogue.ts';
import type { BalanceSheet, CorporateAction } from '../../../streams/messages/facts.ts';
import type { UniverseDescription } from '../../../streams/messages/universe.ts';
import type { Mend } from './mend.ts';

export const PUBLICATION_LAG_DAYS = 60;

export const QUOTE_FIELDS = ['price', 'bid', 'ask', 'spread'] as const;
/** Their columns are named after something other than an instrument. */
const MARKET_FIELDS = ['rate', 'state', 'exchangeRate'] as const;
export const DAILY_FIELDS = [...QUOTE_FIELDS, 'capitalisation', ...MARKET_FIELDS] as const;
export type DailyField = (typeof DAILY_FIELDS)[number];

/** The name of the one column of the field `rate`. */
export const RATE = 'rate';

/** By instrument, a value for each trading day, or NaN. */
export type Columns = Record<DailyField, Map<string, Float64Array>>;

export type PublishedSheet = BalanceSheet & { published?: IsoDate };

/** A whole dataset in columns. A day's messages are made only when they are asked for. */
export interface Panel {
  universe: Omit<UniverseDescription, 'inputs'>;
  settings?: object;
  dates: IsoDate[];
  columns: Columns;
  balanceSheets: PublishedSheet[];
  exits: Map<string, IsoDate>;
  /** The splits and dividends that the prices are not adjusted for. */
  actions?: CorporateAction[];
  /** Not made yet, so that the tables can be written again as they came. */
  mends?: Mend[];
}

export function isMarketField(field: string): boolean {
  return MARKET_FIELDS.some((each) => each === field);
}

export function emptyColumns(): Columns {
  return Object.fromEntries(DAILY_FIELDS.map((field) => [field, new Map()])) as Columns;
}

/** The position of the first trading day on or after a date; past the end if there is none. */
export function positionFrom(dates: readonly IsoDate[], date: IsoDate): number {
  let [low, high] = [0, dates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dates[middle] < date) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function inputsOf({ universe, columns, balanceSheets }: Panel): Input[] {
  const firmsHave = (field: DailyField): boolean =>
    universe.firms.some(({ id }) => columns[field].has(id));
  const offered: [Input, boolean][] = [
    ['market', universe.market !== undefined],
    ['prices', firmsHave('price')],
    ['bids_and_asks', firmsHave('bid') && firmsHave('ask')],
    ['spreads', firmsHave('spread')],
    ['capitalisations', firmsHave('capitalisation')],
    ['balance_sheets', balanceSheets.length > 0],
    ['net_income', balanceSheets.some(({ netIncome }) => netIncome !== undefined)],
    ['state_variables', columns.state.size > 0],
  ];
  return offered.filter(([, isOffered]) => isOffered).map(([input]) => input);
}
