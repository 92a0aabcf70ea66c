// What a series is: a firm, an index, a yield, or none of our business.
import { nameKey, plainWords } from '../../files/grid.ts';
import { isErrorText } from '../../files/number-text.ts';
import { stemOf, tenorIn } from './vocabulary.ts';

export type Kind = 'error' | 'exchange rate' | 'yield' | 'index' | 'firm';

const INDEX_NAME =
  /^(spx|(sp|sandp)([45]00|1500|tsx|asx)\w*|nasdaq(composite|100)|russell\d+|dowjones\w*|hangseng|hsi|asx\d+|i?bovespa|kospi\d*|nifty\d*|sensex|(crsp)?vwretd|gspc|spy|dji|djia|ndx|market|mkt|index|benchmark|(euro)?stoxx\w*|sx5e|sxxp|msci\w*|ftse\w*|ukx|dax\d*|cac\d*|aex|ibex\d*|smi|omxs?\d*|wig\d*|nikkei\d*|n225|nkx|topix)$/;
/** As in MSCI's "World Standard (Large+Mid Cap)". */
export const SIZE_SEGMENT = /\b(large|mid|small|micro|mega|all)[ -]?cap\b/i;
const MONEY =
  '(usd|eur|gbp|chf|jpy|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|hkd|cny|cnh|inr|sgd|krw|brl|mxn|zar|try)';
const EXCHANGE_RATE = new RegExp(
  `^${MONEY}( to | )?${MONEY}\\b|^${MONEY} (x|curncy)$|\\b(exchange|fx) rates?\\b|^fx\\b|^dex(us[a-z]{2}|[a-z]{2}us)$`,
);
/** Yahoo's Treasury yields, by their terms in years. */
const YIELD_SYMBOLS = new Map(Object.entries({ '^IRX': 0.25, '^FVX': 5, '^TNX': 10, '^TYX': 30 }));
const YIELD_CODE =
  /^(usgg\d+(m|yr)|gdbr\d+|gukg\d+|(eur|us)00\d+m|dgs\d+(mo)?|dtb\d\w*|[a-z]{2}\d\d?(yt|mt)( rr)?|(us|de|gb|uk|fr|it|jp)\d\d?[ym])( index)?$/;
const YIELD_WORDS =
  /(?<!(high|dividend) )\byield\b|\b(t ?bills?|treasury bills?|euribor|libor|sofr|estr|eonia|sonia)\b|\d ?(y|yr|year|m|month) (us )?(treasury|bund|gilt)$|^(us )?(treasury|bund|gilt) \d+ ?(y|yr|year|m|month)$/;
const FIRM_WORDS =
  /. (bank|bancorp|bancshares|insurance|assurance|mutual|trust|re|plc|inc|corp|ltd|ag|sa|nv|spa|holdings?|group|equity)$|^(bank of|banco|banca|banque) /;

/** What a name says, if anything. A ticker says nothing. */
export function kindNamed(name: string): Kind | undefined {
  const words = plainWords(name);
  if (isErrorText(name)) return 'error';
  if (EXCHANGE_RATE.test(words) || /^[A-Z]{3}=$/.test(name)) return 'exchange rate';
  if (isYieldCode(name) || YIELD_WORDS.test(words)) return 'yield';
  if (/^[\^.]|[ ._]index$/i.test(name) || INDEX_NAME.test(nameKey(name)) || SIZE_SEGMENT.test(name))
    return 'index';
  return FIRM_WORDS.test(words) ? 'firm' : undefined;
}

/** Vendors quote these in percent. */
export function isYieldCode(name: string): boolean {
  return YIELD_SYMBOLS.has(name.toUpperCase()) || YIELD_CODE.test(plainWords(name));
}

export function termOfYield(name: string): number {
  const years = Number(/^(?:dgs|gdbr|gukg)(\d+)\b/i.exec(name)?.[1]);
  // One of no known term is taken last.
  return (
    YIELD_SYMBOLS.get(name.toUpperCase()) ??
    tenorIn(name.replace(/(?<=\D)0+/, '')) ??
    (years || 100)
  );
}

/** Whether a table's file or sheet is named for indices. */
export function holdsIndices(source: string): boolean {
  const [file, sheet = ''] = source.split(', sheet ');
  return [stemOf(file), sheet].some((name) =>
    /^(index|indices|indexes|benchmarks?)$/.test(nameKey(name)),
  );
}
