import type { Unit } from '../measures/catalogue.ts';
import type { Span } from '../messages/rules.ts';

const TIME_UNITS = [
  [3_600_000, 'hour'],
  [60_000, 'minute'],
] as const;

export function spanText(span: Span): string {
  if ('closes' in span) return counted(span.closes, 'trading day');
  const [size, noun] = TIME_UNITS.find(([ms]) => span.ms % ms === 0) ?? [1000, 'second'];
  return counted(span.ms / size, noun);
}

export function amount(value: number, unit: Unit, moneyUnit = '', isDifference = false): string {
  if (unit === 'basis_points') return `${digits(value * 1e4)} bp`;
  if (unit === 'seconds') return counted(value, 'second');
  if (unit !== 'percent') return `${digits(value)} ${unit === 'money' ? moneyUnit : ''}`.trim();
  return isDifference ? counted(value * 100, 'percentage point') : `${digits(value * 100)}%`;
}

function counted(count: number, noun: string): string {
  return `${digits(count)} ${noun}${digits(count) === '1' ? '' : 's'}`;
}

/** Four significant digits, or all of the whole part. */
export function digits(value: number): string {
  if (Math.abs(value) < 1000) return String(Number(value.toPrecision(4)));
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}
