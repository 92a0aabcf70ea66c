import type { Unit } from '../measures/catalogue.ts';

/** A number in parts, so that the unit can be set smaller than the digits. */
export interface Figure {
  digits: string;
  unit: string;
}

export interface NumberStyle {
  unit: Unit;
  /** What amounts are counted in, such as "USD million". */
  moneyUnit?: string;
  /** A difference: it has a sign, and is in points where the value is a percentage. */
  isChange?: boolean;
  /** Without trailing zeros, as on an axis. */
  isShort?: boolean;
  /** An amount whose magnitude, such as billions, this one should share. */
  like?: number | null;
  /** The decimals of a plain number, where fewer than usual say enough. */
  places?: number;
}

const MONEY_SCALES = new Map([
  ['thousand', 1e3],
  ['million', 1e6],
  ['billion', 1e9],
]);
const CURRENCY_SIGNS = new Map([
  ['USD', '$'],
  ['EUR', '€'],
  ['GBP', '£'],
  ['JPY', '¥'],
]);
const MAGNITUDES = [
  [1e12, 'tn'],
  [1e9, 'bn'],
  [1e6, 'm'],
  [1e3, 'k'],
] as const;
const DURATIONS = [
  [86_400, 'd'],
  [3_600, 'h'],
  [60, 'min'],
] as const;

const formats = new Map<string, Intl.NumberFormat>();

function decimal(size: number, places: number, isShort = false): string {
  const key = `${places} ${String(isShort)}`;
  let format = formats.get(key);
  if (!format) {
    const digits = { minimumFractionDigits: isShort ? 0 : places, maximumFractionDigits: places };
    formats.set(key, (format = new Intl.NumberFormat('en', digits)));
  }
  return format.format(size);
}

/** Enough decimals for three digits, and for two where the number is small. */
function placesFor(size: number, fewest: number): number {
  if (size === 0) return fewest;
  const wanted = size < 1 ? Math.max(2, 1 - Math.floor(Math.log10(size))) : size < 10 ? 2 : 1;
  return Math.max(fewest, Math.min(wanted, 4));
}

function money(size: number, { moneyUnit = '', isShort, like }: NumberStyle): Figure {
  const words = moneyUnit.split(/\s+/).filter(Boolean);
  const scaleOf = (word: string): number | undefined =>
    MONEY_SCALES.get(word.toLowerCase().replace(/s$/, ''));
  const scale = words.map(scaleOf).find(Boolean) ?? 1;
  // An amount that would round to nothing beside the others keeps its own magnitude.
  const typical = scale * Math.max(size, like && size > Math.abs(like) / 1e4 ? Math.abs(like) : 0);
  const currency = words.filter((word) => !scaleOf(word)).join(' ');
  const sign = CURRENCY_SIGNS.get(currency);
  const [divisor, magnitude] = MAGNITUDES.find(([least]) => typical >= least) ?? [1, ''];
  const scaled = (size * scale) / divisor;
  const places = scaled === 0 ? 0 : scaled < 0.01 ? 3 : scaled < 100 ? 2 : 1;
  return {
    digits: (sign ?? '') + decimal(scaled, places, isShort),
    unit: sign || isShort ? magnitude : `${magnitude} ${currency}`.trim(),
  };
}

function unsigned(size: number, style: NumberStyle): Figure {
  const { isShort } = style;
  switch (style.unit) {
    case 'money':
      return money(size, style);
    case 'percent': {
      const places = style.isChange ? 2 : placesFor(size * 100, 2);
      return { digits: decimal(size * 100, places, isShort), unit: style.isChange ? 'pp' : '%' };
    }
    case 'basis_points':
      return { digits: decimal(size * 1e4, size < 1e-3 ? 2 : 1, isShort), unit: 'bp' };
    case 'count':
      // An axis or a threshold can fall between two counts.
      return { digits: decimal(size, 2, true), unit: '' };
    case 'seconds': {
      const [divisor, unit] = DURATIONS.find(([least]) => size >= 2 * least) ?? [1, 's'];
      return { digits: decimal(size / divisor, 0), unit };
    }
    default: {
      const places = size < 1 && size > 0 ? Math.max(3, placesFor(size, 2)) : size < 1e3 ? 2 : 1;
      return { digits: decimal(size, style.places ?? places, isShort), unit: '' };
    }
  }
}

/** A tiny probability must not read as none. */
function isTooSmall(value: number, { unit, isChange, isShort }: NumberStyle): boolean {
  return unit === 'percent' && !isChange && !isShort && value > 0 && value < 5e-7;
}

export function figureOf(value: number, style: NumberStyle): Figure {
  const { digits, unit } = unsigned(Math.abs(value), style);
  if (isTooSmall(value, style)) return { digits: '<0.0001', unit };
  const sign = !/[1-9]/.test(digits) ? '' : value < 0 ? '−' : style.isChange ? '+' : '';
  return { digits: sign + digits, unit };
}

export function textOf({ digits, unit }: Figure): string {
  return unit === '' || unit === '%' ? digits + unit : `${digits}\u00a0${unit}`;
}

export function ordinal(rank: number): string {
  const isTeen = Math.floor(rank / 10) % 10 === 1;
  return `${rank}${(isTeen ? undefined : ['th', 'st', 'nd', 'rd'][rank % 10]) ?? 'th'}`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
