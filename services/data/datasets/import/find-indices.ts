import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import type { DatasetOptions } from '../dataset.ts';
import { idNamed } from './identify.ts';
import { holdsIndices, kindNamed } from './kinds.ts';
import { medianSize, type RawDataset, type Series } from './series.ts';

const NO_MARKET = 'none';
const TELLING_MOVES = 100;

/** Which instruments are not firms. */
export interface Indices {
  market?: string;
  others: string[];
}

export function findIndices(series: Series[], raw: RawDataset, options: DatasetOptions): Indices {
  const prices = series.filter(({ field }) => field === 'price' || field === 'return');
  const priced = [...new Set(prices.map(({ instrument }) => instrument))];
  const require = (name: string): string => {
    const id = idNamed(name, priced);
    if (id) return id;
    throw new InputError(
      `${raw.described.name ?? ''}: there are no prices of ${name}, only of ` +
        `${someOf(priced) || 'nothing'}. Name one of those as the index.`,
    );
  };
  const hasFirmData = new Set([
    ...series
      .filter(({ field }) => !['price', 'return', 'bid', 'ask'].includes(field))
      .map((one) => one.instrument),
    ...raw.firms.map(({ id }) => id),
  ]);
  const { market: described, otherInstruments = [] } = raw.described;
  const filed = prices.filter(({ source }) => holdsIndices(source));
  const isFiled = (id: string): boolean =>
    filed.length < prices.length && filed.some(({ instrument }) => instrument === id);
  const apparent = priced.filter(
    (id) => (kindNamed(id) === 'index' || isFiled(id)) && !hasFirmData.has(id),
  );
  const named = [
    ...otherInstruments,
    ...(described ? [described] : []),
    ...(options.indices ?? []),
  ];

  let market = options.market ?? described;
  if (market === NO_MARKET && !priced.includes(market)) market = undefined;
  else if (market !== undefined) market = require(market);
  else if (!raw.isSettled) market = likelyMarket(prices, apparent, hasFirmData, options);
  const others = [...new Set([...named.map(require), ...apparent])].filter((id) => id !== market);
  return { market, others };
}

/**
 * The first that is named like an index. Or else the first column of a lone table, as the custom
 * is, unless it is a firm by its name or its data.
 */
function likelyMarket(
  prices: Series[],
  apparent: string[],
  hasFirmData: Set<string>,
  options: DatasetOptions,
): string | undefined {
  const first = prices.at(0);
  const named = prices.find(({ instrument }) => instrument === apparent[0]);
  const mayBeFirst =
    first &&
    prices.every(({ source }) => source === first.source) &&
    !hasFirmData.has(first.instrument) &&
    kindNamed(first.instrument) !== 'firm';
  // An index is calmer than a share, so a calmer first column is one whose name is not known here.
  const isFirst = mayBeFirst && (!named || typicalMove(first) < typicalMove(named));
  const market = (isFirst ? first : named)?.instrument;
  const hasOthers = prices.some(({ instrument }) => instrument !== market);
  if (market && hasOthers && (apparent.length !== 1 || apparent[0] !== market)) {
    options.warn(
      `${market} is taken as the market index; if it is not, pass --market <id> or --market none.`,
    );
  }
  return market;
}

/** NaN for a series that is too short to tell. */
function typicalMove({ field, values }: Series): number {
  const moves = field === 'return' ? values : values.map((value, at) => value / values[at - 1] - 1);
  return moves.filter(Boolean).length < TELLING_MOVES ? NaN : medianSize(moves);
}
