import { nameKey, plainWords } from '../../files/grid.ts';
import type { Content } from './options.ts';
import type { Field } from './series.ts';

/** What a heading says of its column. `value` is whatever the table as a whole holds. */
export type Role =
  Field | 'adjusted' | 'close' | 'spreadBid' | 'spreadAsk' | 'value' | 'volume' | 'unused';

/** Whole headings, as name keys. */
const ROLES: [Role, RegExp][] = [
  [
    'adjusted',
    /^(adj(usted)?(close|closing)?(price)?|closeadj(usted)?|totalreturnindex|totreturnindex\w*)$/,
  ],
  [
    'close',
    /^(close|closing|closelast|last|pxlast|settle|zuletzt|schluss(kurs)?|letzter|zamkniecie|ostatnio|dernier|cloture|ultimo|cierre|chiusura|slot(koers)?|fechamento|stangningskurs)(price)?$/,
  ],
  [
    'value',
    /^((share|stock)?price|prc|px|kurs|cours|prix|precio|prezzo|value|obsvalue|level|indexvalue|mid|midprice|pxmid)$/,
  ],
  ['return', /^(daily|simple|log)?(returns?|ret|rendite)$/],
  ['bid', /^(px)?(bid|geld)(price|close)?$/],
  ['ask', /^(px)?(ask|offer|brief)(price|close)?$/],
  ['spread', /^(cds(spreads?|mid|premium)?|(mid|par)?spreads?(close|mid)?)$/],
  ['spreadBid', /^((cds|spread)bid|(cds)?bidspread)(close)?$/],
  ['spreadAsk', /^((cds|spread)(ask|offer)|(cds)?(ask|offer)spread)(close)?$/],
  ['capitalisation', /^((cur)?(market|mkt|m)?cap(itali[sz]ation)?|marketvalue)$/],
  ['assets', /^(total|book|bstot)?assets?$/],
  ['liabilities', /^(total|book)?liabilities$/],
  ['equity', /^(total|book|common)?((share|stock)holders)?equity$/],
  ['separateAccounts', /^separateaccounts?$/],
  ['deposits', /^(total|customer)?deposits$/],
  ['technicalProvisions', /^technical(provisions|reserves)$/],
  ['netIncome', /^net(income|profit)$/],
  ['published', /^(published|publication|filed|filing|released?|announced)(date|on)?$/],
  ['rate', /^(riskfree|interest)?rate$|^riskfree$/],
  ['volume', /^(px|adj)?(vol|volume|volumen|wolumen|umsatz|stucke?)$/],
  [
    'unused',
    /^(px|adj)?(open|high|low|openint|openinterest|dividends?|stocksplits|splits?|capitalgains|change|chg|turnover|vwap|time|per|eroffn(ung)?|erster|hoch|tief|otwarcie|najwyzszy|najnizszy|ouv(erture)?|plushaut|plusbas|apertura|maximo|minimo|var)(price)?$/,
  ],
];

/** Words in the name of a sheet or a file, or in a title. */
const CONTENT_WORDS: [Content, RegExp][] = [
  ['nothing', /\b(volumes?|dividends|fx|exchange rates?)\b/],
  ['prices', /\b(prices?|shares|closes|kurse)\b/],
  ['returns', /\b(log)?returns?\b/],
  ['bids', /\bbids?\b/],
  ['asks', /\basks?\b/],
  ['spreads', /\b(cds|spreads?)\b/],
  [
    'capitalisations',
    /(?<!(large|mid|small) )\b((market|mkt|m)?caps?|capitali[sz]ations?|market values?)\b/,
  ],
  ['assets', /\bassets\b/],
  ['liabilities', /\bliabilities\b/],
  ['equity', /^equity$|\b(book|total|shareholders) equity\b/],
  ['separate-accounts', /\bseparate accounts\b/],
  ['deposits', /\bdeposits\b/],
  ['technical-provisions', /\btechnical provisions\b/],
  ['net-income', /\bnet income\b/],
  [
    'rates',
    /(?<!exchange )\b(rates?|risk free|yields?|estr|sofr|sonia|euribor|libor|t ?bills?|dgs\d+(mo)?|dtb\d\w*|dff|fedfunds)\b/,
  ],
  ['state-variables', /\b(state variables?|vix(cls)?|vstoxx)\b/],
];

const UNIT_WORDS =
  /\b(in|bps?|basis points|pct|percent|usd|eur|gbp|chf|jpy|m|mn|bn|millions?|billions?|\d\d? ?(y|yr|years?))\b/g;
const CURRENCY =
  /(?<![A-Za-z])(USD|EUR|GBP|GBp|GBX|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|HKD|CNY|INR|SGD|KRW|BRL|ZAR)(?![A-Za-z])/;
const INDEX_NAME =
  /^(spx|sp500|sandp500|gspc|spy|dji|djia|ndx|market|mkt|index|benchmark|(euro)?stoxx\w*|sx5e|sxxp|msci\w*|ftse\w*|ukx|dax\d*|cac\d*|aex|ibex\d*|smi|omxs?\d*|wig\d*|nikkei\d*|n225|nkx|topix)$/;

/** Plain words, with spreadBp as two. */
export function wordsIn(text: string): string {
  return plainWords(text.replace(/([a-z])([A-Z])/g, '$1 $2'));
}

export function roleOf(heading: string): Role | undefined {
  const keys = [nameKey(heading), nameKey(wordsIn(heading).replace(UNIT_WORDS, ''))];
  if (keys[0] === '' && heading.includes('%')) return 'unused';
  return ROLES.find(([, pattern]) => keys.some((key) => pattern.test(key)))?.[0];
}

/** What a name says that its table holds, if it says one thing. */
export function contentNamed(name: string): Content | undefined {
  const words = wordsIn(name);
  const found = CONTENT_WORDS.filter(([, pattern]) => pattern.test(words)).map(
    ([content]) => content,
  );
  // "Bid prices" are bids, and "CDS prices" are spreads.
  if (found.length === 2 && found[0] === 'prices' && !/\band\b|[&,+]/.test(name)) return found[1];
  return found.length === 1 ? found[0] : undefined;
}

export function currencyIn(text: string): string | undefined {
  if (/local.currenc/i.test(text)) return 'local currency';
  return CURRENCY.exec(text)?.[1].toUpperCase().replace('GBX', 'GBP');
}

/** In years, from "5Y", "6M" or a code such as AEGN5YEUAM=R. */
export function tenorIn(text: string): number | undefined {
  const years = /(?<![\d.])(\d\d?(?:\.\d)?)[ _-]?Y/i.exec(text)?.[1];
  const months = /(?<![\d.])(\d\d?) ?M(?![a-z])/i.exec(text)?.[1];
  return years ? Number(years) : months ? Number(months) / 12 : undefined;
}

export function looksLikeIndex(name: string): boolean {
  return /^[\^.]|[ ._]index$/i.test(name) || INDEX_NAME.test(nameKey(name));
}

/** A file's name without its endings. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/, '').replace(/(\.(csv|tsv|txt|dat|prn|xlsx|xlsm))?(\.gz)?$/i, '');
}

/** The instrument that a download is named after: SIVB for "SIVB-to-2022 (1)". */
export function instrumentNamedBy(stem: string): string {
  const padding =
    /[ _.-]+(\(\d+\)|(19|20)\d\d(-?\d\d){0,2}|to|from|until|copy|old|new|part ?\d|daily|d|us|historical|history|data|stock|share|prices?|quotes|returns|cds|spreads?|(market.?)?caps?|balance.?sheets?)$/i;
  let name = stem.replace(/^(cds|prices?|quotes)[ _-]+/i, '');
  while (padding.test(name)) name = name.replace(padding, '');
  return name || stem;
}

export function slugOf(text: string): string {
  return plainWords(text)
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 60);
}

export function sectorNamed(name: string): string {
  if (/insur|assur|versicher/i.test(name)) return 'insurer';
  return /bank/i.test(name) && !/non.?bank/i.test(name) ? 'bank' : slugOf(name) || name;
}
