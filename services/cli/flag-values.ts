import { InvalidArgumentError } from 'commander';
import { isDate } from '../../streams/dates.ts';
import { isWebAddress } from '../platform/network/http.ts';

export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function date(text: string): string {
  if (isDate(text)) return text;
  throw new InvalidArgumentError('Give a date as year-month-day, such as 2008-09-15.');
}

export function list(text: string): string[] {
  const items = text.split(',').map((item) => item.trim());
  if (!items.includes('')) return items;
  throw new InvalidArgumentError('Give names with one comma between each.');
}

export function webAddress(text: string): string {
  if (isWebAddress(text)) return text;
  throw new InvalidArgumentError('Give an http or https address, without a user or a password.');
}

export function word(text: string): string {
  if (/^[^/:,\p{Cc}]{1,100}$/u.test(text) && text !== 'system') return text;
  throw new InvalidArgumentError('Give up to 100 characters, with no slash, colon or comma.');
}

/** A part of a Kafka topic's name. */
export function topicWord(text: string): string {
  if (/^[a-z0-9][a-z0-9-]{0,59}$/i.test(text)) return text;
  throw new InvalidArgumentError('Use up to 60 letters, digits and hyphens.');
}
