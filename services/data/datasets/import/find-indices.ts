import { InputError } from '../../../platform/errors.ts';
import { someOf } from '../../../platform/terminal/names.ts';
import type { DatasetOptions } from '../dataset.ts';
import { idNamed } from './identify.ts';
import type { RawDataset, Series } from './series.ts';
import { looksLikeIndex } from './vocabulary.ts';

const NO_MARKET = 'none';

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
  const apparent = priced.filter((id) => looksLikeIndex(id) && !hasFirmData.has(id));
  const named = [
    ...otherInstruments,
    ...(described ? [described] : []),
    ...(options.indices ?? []),
  ];

  let market = options.market ?? described;
  if (market === NO_MARKET && !priced.includes(market)) market = undefined;
  else if (market !== undefined) market = require(market);
  else if (!raw.isSettled) {
    const isOneTable = prices.every(({ source }) => source === prices[0].source);
    const first = isOneTable && !hasFirmData.has(priced[0]) ? priced.at(0) : undefined;
    const isWide = new Set(prices.map(({ column }) => column)).size > 1;
    market = isWide ? (first ?? apparent.at(0)) : (apparent.at(0) ?? first);
    if (market && priced.length > 1 && (apparent.length !== 1 || apparent[0] !== market)) {
      options.warn(
        `${market} is taken as the market index; if it is not, pass --market <id> or --market none.`,
      );
    }
  }
  const others = [...new Set([...named.map(require), ...apparent])].filter((id) => id !== market);
  return { market, others };
}
