import { type Cell, nameKey, plainWords } from '../../files/grid.ts';
import { isNumeric } from '../../files/number-text.ts';
import type { Content, Unit } from './options.ts';
import type { Field } from './series.ts';

/** What a heading says of its column. `value` is whatever the table as a whole holds. */
export type Role =
  Field | 'adjusted' | 'close' | 'last' | 'spreadBid' | 'spreadAsk' | 'value' | 'volume' | 'unused';

/** The columns that can give a table's main series, best first. */
export const LEVEL_ROLES: readonly (Role | undefined)[] = [
  'adjusted',
  'close',
  'last',
  'value',
  undefined,
];

/** Whole headings, as name keys. */
const ROLES: [Role, RegExp][] = [
  [
    'adjusted',
    /^(adj(usted)?(close|closing)?(price)?|closeadj(usted)?|adjcloseadjusted\w*|(cours|cloture)ajustee?|bereinigter\w*kurs|totalreturnindex|totreturnindex\w*)$/,
  ],
  [
    'close',
    /^((price|official|daily)?close|closing|closelast|closeclose\w*|settle|obsvalue|prccd|schluss(kurs)?|zamkniecie|(coursde)?clot(ure)?|cierre|chiusura|slot(koers)?|fechamento|stangningskurs)(price)?$/,
  ],
  ['last', /^(last|pxlast|trdprc1|zuletzt|letzter|ostatnio|dernier(cours)?|ultimo)(price)?$/],
  [
    'value',
    /^((share|stock)?price|prc|px|kurs|cours|prix|precio|prezzo|value|level|indexvalue|mid|midprice|pxmid)$/,
  ],
  ['return', /^(daily|dly|simple|log|total)?(returns?|ret|rendite)$/],
  ['bid', /^(px)?(bid|geld)(price|close)?$/],
  ['ask', /^(px)?(ask|offer|brief)(price|close)?$/],
  ['spread', /^(cds(spreads?|mid|premium)?|(mid|par)?spreads?(close|mid)?)$/],
  ['spreadBid', /^((cds|spread)bid|(cds)?bidspread)(close)?$/],
  ['spreadAsk', /^((cds|spread)(ask|offer)|(cds)?(ask|offer)spread)(close)?$/],
  [
    'capitalisation',
    /^((cur|current|company)?(market|mkt|m|dly)?cap(itali[sz]ation)?|marketvalue|marktkapitalisierung)$/,
  ],
  ['assets', /^(total|book|bstot)?assets?$|^atq$|^bilanzsumme$/],
  ['liabilities', /^(total|book)?liabilities$|^ltq$|^bstotliab2$/],
  [
    'equity',
    /^(total|book|common|totcommon)?((share|stock)holders?)?(equity|eqy)$|^ceqq$|^eigenkapital$/,
  ],
  ['separateAccounts', /^separateaccounts?$/],
  ['deposits', /^(total|customer)?deposits$/],
  ['technicalProvisions', /^technical(provisions|reserves)$/],
  ['netIncome', /^net(income|profit)$|^niq$/],
  [
    'published',
    /^(publish(ed)?|publication|filed|filing|released?|announce(d|ment))(date|on)?$|^rdq$/,
  ],
  ['rate', /^(riskfree|interest)?rate$|^riskfree$/],
  ['volume', /^(px|adj|dly)?(vol|volume|volumen|wolumen|umsatz|stue?cke?)$/],
  [
    'unused',
    /^(px|adj)?(open|high|low|openint|openinterest|dividends?|stocksplits|splits?|capitalgains|change|chg|turnover|vwap|time|per|eroffn(ung)?|erster|hoch|tief|otwarcie|najwyzszy|najnizszy|ouv(erture)?|(plus)?haut|plusbas|recovery(rate)?|apertura|maximo|minimo|var)(price)?$/,
  ],
];

/** Words in the name of a sheet or a file, or in a title. */
const CONTENT_WORDS: [Content, RegExp][] = [
  [
    'nothing',
    /\b(volumes?(?! weighted)|dividends|fx|eurofxref|exchange rates?|dex(us[a-z]{2}|[a-z]{2}us))\b/,
  ],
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
    /(?<!exchange )\b(rates?|risk free|yields?|estr|eonia|effr|sofr|sonia|euribor|libor|t ?bills?|dgs\d+(mo)?|dtb\d\w*|dff|fedfunds)\b/,
  ],
  ['state-variables', /\b(state variables?|vix(cls)?|vstoxx|tedrate|(baa|aaa)10y|t10y(2y|3m))\b/],
];

const PRICES_OF_SOMETHING =
  /(?<=\b(bid|ask|cds|spread|bill|return)s?( (mid|clos\w+|\d+ ?y\w*))* )prices?\b|\bprices?(?= (bid|ask|cds|(log )?return)s?\b)/;
const UNIT_WORDS =
  /\b(in|bps?|basis points|pct|percent|usd|eur|gb[px]|chf|jpy|m|mn|bn|thousands?|millions?|billions?|\d\d? ?(y|yr|years?))\b|(?<= )(000s?|k|mm|mln|mio|bln|mrd|b|us|pence)\b|(?<=spread|cds|rate )\d\d?[ym]\b/g;
export const PENCE = 'GBX';
const CURRENCY =
  /(?<![A-Za-z])(USD|EUR|GBP|GBp|GBX|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|HKD|CNY|INR|SGD|KRW|BRL|ZAR)(?![A-Za-z])/;
const CURRENCY_SIGNS = new Map(
  Object.entries({
    $: 'USD',
    US$: 'USD',
    '€': 'EUR',
    '£': 'GBP',
    '¥': 'JPY',
    '₹': 'INR',
    p: 'GBX',
  }),
);
const MONEY_SCALES: [RegExp, number][] = [
  [/ (b|bn|bln|mrd|billions?)( (of )?[a-z]{3})?$/, 1e3],
  [/ (m|mm|mn|mln|mio|millions?)( (of )?[a-z]{3})?$/, 1],
  [/ (k|000s?|thousands?)( (of )?[a-z]{3})?$/, 1e-3],
];

/** Plain words, with spreadBp as two. */
function wordsIn(text: string): string {
  return plainWords(text.replace(/([a-z])([A-Z])/g, '$1 $2'));
}

export function roleOf(heading: string): Role | undefined {
  // Some vendors number their fields: "4. close".
  const keys = [nameKey(heading), withoutUnit(heading.replace(/^\d\d?\. /, ''))];
  if (keys[0] === '' && heading.includes('%')) return 'unused';
  return ROLES.find(([, pattern]) => keys.some((key) => pattern.test(key)))?.[0];
}

/** What a name says that its table holds, if it says one thing. */
export function contentNamed(name: string): Content | undefined {
  // "Bid prices" are bids, and "CDS prices" are spreads.
  const words = wordsIn(name).replace(PRICES_OF_SOMETHING, '');
  const found = CONTENT_WORDS.filter(([, pattern]) => pattern.test(words)).map(
    ([content]) => content,
  );
  return found.length === 1 ? found[0] : undefined;
}

export function currencyIn(text: string): string | undefined {
  if (/local.currenc/i.test(text)) return 'local currency';
  return /\bpence\b/i.test(text) ? PENCE : CURRENCY.exec(text)?.[1].replace('GBp', PENCE);
}

/** The currency of a column whose amounts are written with its sign. */
export function currencyOfColumn(rows: readonly Cell[][], column: number): string | undefined {
  const cell = rows.find((row) => isNumeric(row[column]))?.[column] ?? '';
  const sign = /[A-Z]{0,2}\$|[€£¥₹]|[A-Z]{3}|(?<=[\d B])p$/.exec(String(cell))?.[0];
  return sign && (CURRENCY_SIGNS.get(sign) ?? sign);
}

/** How many millions one counts for, under a heading such as "Assets (USD bn)". */
export function millionsIn(heading: string): number | undefined {
  const words = wordsIn(heading);
  return MONEY_SCALES.find(([pattern]) => pattern.test(words))?.[1];
}

export function unitNamed(text: string): Unit | undefined {
  const words = wordsIn(text);
  // BP is also a company, so alone in capitals it is no unit.
  if (/\b(bps|basis points?)\b/.test(words) || /(?<![A-Za-z])bp\b|[a-z]Bp\b|[_(]BP\b/.test(text))
    return 'bp';
  return /\b(percent|pct)\b/.test(words) || text.includes('%') ? 'percent' : undefined;
}

/** A heading's name key without its unit: "pd" for "PD (%)". */
export function withoutUnit(heading: string): string {
  return nameKey(wordsIn(heading).replace(UNIT_WORDS, ''));
}

/** In years, from "5Y", "6M" or a code such as AEGN5YEUAM=R. */
export function tenorIn(text: string): number | undefined {
  const years = /(?<![\d.])(\d\d?(?:\.\d)?)[ _-]?Y/i.exec(text)?.[1];
  const months = /(?<![\d.])(\d\d?) ?M(o|onths?)?(?![a-z])/i.exec(text)?.[1];
  return years ? Number(years) : months ? Number(months) / 12 : undefined;
}

/** The firm in "AIG CDS USD SR 5Y D14 Corp", if the name says that it is a CDS on one. */
export function firmOfCds(name: string): string | undefined {
  return /^(.+?)[ _.-]+cds(?![a-z])/i.exec(name)?.[1];
}

/** What a field means when it is a CDS's: its last price is a spread. */
export function roleInCds(role: Role | undefined): Role | undefined {
  if (role === 'bid' || role === 'ask') return role === 'bid' ? 'spreadBid' : 'spreadAsk';
  return LEVEL_ROLES.includes(role) ? 'spread' : role;
}

/** A file's name without its endings. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/, '').replace(/(\.(csv|tsv|txt|dat|prn|xlsx|xlsm))?(\.gz)?$/i, '');
}

/** The instrument that a download is named after: SIVB for "SIVB-to-2022 (1)". */
export function instrumentNamedBy(stem: string): string {
  const padding =
    /[ _.-]+(\(\d+\)|(19|20)\d\d(-?\d\d){0,2}|to|from|until|copy|old|new|part ?\d|daily|d|us|historical|history|data|historische daten|donn.{1,2}es historiques|datos hist.{1,2}ricos|dati storici|usd|eur|\d\d? ?(y|years?)|stock|share|prices?|quotes|returns|cds|spreads?|(market.?)?caps?|balance.?sheets?)$/i;
  let name = stem.replace(
    /^(price history|historical.?(data|prices)|daily(.adjusted)?|download data - [a-z]+_[a-z]+_[a-z&]+|cds|prices?|quotes)[ _-]+/i,
    '',
  );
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
