import type { Cell } from './grid.ts';
import type { DecimalMark } from './options.ts';

const MISSING =
  /^(|[-–—.?*:]{1,3}|n[./]?[acdv]\.?|<na>|nan|nat|null|none|nil|missing|k\.\s?a\.|\\n|#.*|\$\$er:.*|(no|not) (data|available)|(invalid|unknown) (security|field|ticker|symbol)|err:\d+)$/i;
const ERROR =
  /^(#(?!n\/a( n\/a)?$)(n\/a|[a-z/0]+[!?]?$)|\$\$er:|(invalid|unknown) (security|field|ticker|symbol)|err:\d+$)/i;
const SIMPLE = /^-?(0|[1-9]\d{0,20})(\.\d{1,30})?$/;
const CURRENCY =
  /^(?:[A-Z]{0,2}\$|[€£¥₹]|(?:USD|EUR|GB[PXp]|CHF|JPY) )\s?|\s?(?:[$€£¥₹]| USD| EUR| GBP| CHF| JPY|(?<=[\d ])p|GB[Xp])$/;
const SUFFIX = /\s?(%|bps?|[KMBT])$/;
const EXPONENTS = new Map(Object.entries({ '%': -2, bp: -4, bps: -4, K: 3, M: 6, B: 9, T: 12 }));
const LONGEST = 80;

/** Digits in groups of three, or in India's groups of two before the last three. */
function spelling(group: string, decimal: string): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:${group}\\d{2})+${group}\\d{3}`;
  return new RegExp(`^(${whole})(?:${decimal}(\\d*))?(?:[eE]([-+]?\\d{1,3}))?$`);
}

const SPELLINGS = { point: spelling("[,'’\\s]", '\\.'), comma: spelling("[.'’\\s]", ',') };

/** True for an empty cell, and for the words that vendors and spreadsheets put in one. */
export function isMissing(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && MISSING.test(cell));
}

/** True for what a spreadsheet or a terminal writes where a request has failed. */
export function isErrorText(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && ERROR.test(cell);
}

/** The number that a text spells with this decimal mark, or NaN. 5% is 0.05, and (5) is −5. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (mark === 'point' && SIMPLE.test(text)) return Number(text);
  if (text.length > LONGEST) return NaN;
  const signed = text
    .replace(/[−–]/g, '-')
    .replace(CURRENCY, '')
    .replace(/^\((.+)\)$|^([^-+]+)-$/, '-$1$2');
  const unsigned = signed.replace(/^[-+]/, '').replace(CURRENCY, '');
  const suffix = SUFFIX.exec(unsigned);
  const match = SPELLINGS[mark].exec(unsigned.slice(0, suffix?.index));
  if (!match) return NaN;
  const [, whole, fraction = '', exponent = '0'] = match;
  if (whole === '' && fraction === '') return NaN;
  // Shifting the exponent in the text keeps 1.1% exactly equal to 0.011.
  const power = Number(exponent) + (EXPONENTS.get(suffix?.[1] ?? '') ?? 0);
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}e${power}`);
  if (!Number.isFinite(value)) return NaN;
  return signed.startsWith('-') ? -value : value;
}

export function isNumeric(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  return !Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'));
}

/** The one decimal mark with which a cell is a number, if the other will not do. */
export function markShownBy(cell: Cell | undefined): DecimalMark | undefined {
  if (typeof cell !== 'string' || !/[.,]/.test(cell)) return undefined;
  const isPoint = !Number.isNaN(parseNumber(cell, 'point'));
  const isComma = !Number.isNaN(parseNumber(cell, 'comma'));
  if (isPoint === isComma) return undefined;
  return isPoint ? 'point' : 'comma';
}
