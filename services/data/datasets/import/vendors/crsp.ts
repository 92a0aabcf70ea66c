import { compareDates } from '../../../../../streams/dates.ts';
import { groupBy } from '../../../../platform/group-by.ts';
import type { Cell } from '../../../files/grid.ts';
import { findColumn, numberColumn, type Table, textColumn } from '../../../files/index.ts';
import { datesOf } from '../series.ts';
import type { Vendor } from './vendor.ts';

/** Letters, and these numbers, say why a return is missing. */
const MISSING_RETURN = /^([A-EPST]|-(44|55|66|77|88|99)(\.0*)?)$/;
/** A return and its two prices differ by their rounding; a dividend is larger. */
const ROUNDING = 2e-4;

export const crsp: Vendor = { signature: /(^|\t)permno(\t|$)/i, rewrite: fromCrsp };

/**
 * Rewrites a table in CRSP's conventions as an ordinary long one. There, a firm keeps its PERMNO
 * when its ticker changes, a negative price is the mid of a day without trades, and prices are as
 * traded, so that only the returns or an adjustment factor allow for splits.
 */
function fromCrsp(given: Table): Table {
  const permno = findColumn(given, 'permno');
  const priceColumn = findColumn(given, 'prc', 'dlyprc');
  const returnColumn = findColumn(given, 'ret', 'dlyret');
  if (permno === undefined || (priceColumn ?? returnColumn) === undefined) return given;
  const coded = [returnColumn, findColumn(given, 'dlret')];
  const rows = given.rows.map((row) =>
    row.map((cell, at) => (coded.includes(at) && MISSING_RETURN.test(String(cell)) ? '' : cell)),
  );
  const table = { ...given, rows };
  const numbers = (...names: string[]): Float64Array => {
    const column = findColumn(table, ...names);
    return column === undefined
      ? new Float64Array(rows.length).fill(NaN)
      : numberColumn(table, column);
  };
  const dates = datesOf(table);
  const byDate = [...rows.keys()].sort((a, b) => compareDates(dates[a], dates[b]));
  const firms = groupBy(byDate, (row) => String(rows[row][permno]));
  const ids = idsOf(table, firms);

  // Zero stands for no price here, and not for an exit.
  const prices = numbers('prc', 'dlyprc').map((price) => Math.abs(price) || NaN);
  const [returns, factors] = [numbers('ret', 'dlyret'), numbers('cfacpr', 'dlycumfacpr')];
  const thousandsOfShares = numbers('shrout');
  const closes = prices.map((price, row) => price / (factors[row] || 1));
  for (const days of firms.values()) adjustToReturns(closes, returns, days);
  const adjusted = (quotes: Float64Array): Float64Array =>
    quotes.map((quote, row) => quote * (closes[row] / prices[row]));
  const [bids, asks] = [adjusted(numbers('bid', 'dlybid')), adjusted(numbers('ask', 'dlyask'))];
  const delistings = numbers('dlret');
  for (const days of firms.values()) addDelisting(closes, returns, delistings, days);
  const fields = Object.entries({
    'Adj Close': closes,
    Return: priceColumn === undefined ? returns : [],
    Bid: bids,
    Ask: asks,
    'Market Cap (USD million)': numbers('dlycap').map(
      (thousands, row) => (thousands || prices[row] * thousandsOfShares[row]) / 1_000,
    ),
  }).filter(([, values]) => values.some(Number.isFinite));
  const header = ['Date', 'Ticker', ...fields.map(([name]) => name)];
  return {
    ...table,
    header,
    headings: [header],
    dateColumn: 0,
    rows: rows.map((cells, row): Cell[] => [
      dates[row],
      ids.get(String(cells[permno])) ?? '',
      ...fields.map(([, values]) => (Number.isNaN(values[row]) ? '' : values[row])),
    ]),
  };
}

/** Each firm's last ticker, with its PERMNO if another firm has had the same one last. */
function idsOf(table: Table, firms: Map<string, number[]>): Map<string, string> {
  const column = findColumn(table, 'ticker');
  const tickers = column === undefined ? [] : textColumn(table, column);
  const named = [...firms].map(([permno, days]) => ({
    permno,
    ticker: days.map((row) => tickers[row]).findLast(Boolean) ?? permno,
  }));
  return new Map(
    [...groupBy(named, ({ ticker }) => ticker).values()].flatMap((holders) =>
      holders.map(({ permno, ticker }) => [
        permno,
        holders.length > 1 ? `${ticker}-${permno}` : ticker,
      ]),
    ),
  );
}

/** Scales one firm's earlier closes wherever a return shows a split or a dividend. */
function adjustToReturns(closes: Float64Array, returns: Float64Array, days: number[]): void {
  const priced = days.filter((row) => closes[row] > 0);
  let factor = 1;
  for (let at = priced.length - 1; at > 0; at--) {
    const [today, eve] = [priced[at], priced[at - 1]];
    const step = closes[today] / (1 + returns[today]) / (closes[eve] * factor);
    if (Math.abs(step - 1) > ROUNDING && step < Infinity) factor *= step;
    closes[eve] *= factor;
  }
}

/** A firm's last move is what its holders got after delisting, on top of that day's own. */
function addDelisting(
  closes: Float64Array,
  returns: Float64Array,
  delistings: Float64Array,
  days: number[],
): void {
  let last = NaN;
  for (const row of days) {
    last = closes[row] || last;
    if (Number.isNaN(delistings[row])) continue;
    closes[row] = Number((last * (1 + delistings[row])).toPrecision(14));
    returns[row] = (1 + (returns[row] || 0)) * (1 + delistings[row]) - 1;
  }
}
