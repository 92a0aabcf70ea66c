import type { IsoDate } from '../../../streams/dates.ts';
import type { FeedInput } from '../../../streams/messages/inputs.ts';
import type { ReadOptions } from '../../data/files/options.ts';

export const TICK_COLUMNS = [
  'time',
  'date',
  'instrument',
  'price',
  'bid',
  'ask',
  'spreadBp',
  'suspect',
] as const;
export type TickColumn = (typeof TICK_COLUMNS)[number];

export const TIME_UNITS = ['s', 'ms', 'us', 'ns', 'hhmmss'] as const;

/** Says what a file of ticks does not. Each has a flag of the same name. */
export interface TickOptions extends ReadOptions {
  /** What each column holds, from the left, for a file whose header does not say. */
  columns?: readonly (TickColumn | '-')[];
  /** For rows that have only a time of day. */
  date?: IsoDate;
  /** Of a time of day that is a plain number. */
  timeUnit?: (typeof TIME_UNITS)[number];
  /** Prices in the file are this many times the real ones. */
  priceScale?: number;
  /** For rows that name none. */
  instrumentOf(path: string): string;
  /** Told of each row that is left out. */
  skip(reason: 'unreadable' | 'suspect', message: string): void;
}

/** A message, with where it came from and when it happened. */
export interface Sourced {
  message: FeedInput;
  source: string;
  row?: number;
  /** In ms since 1970. A message with no time of its own has that of the one before. */
  time: number;
}
