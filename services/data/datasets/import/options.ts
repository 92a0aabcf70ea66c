import type { Exchange } from '../../../../streams/messages/exchanges.ts';
import type { ReadOptions } from '../../files/options.ts';

export const CONTENTS = [
  'prices',
  'returns',
  'bids',
  'asks',
  'spreads',
  'capitalisations',
  'assets',
  'liabilities',
  'equity',
  'separate-accounts',
  'deposits',
  'technical-provisions',
  'net-income',
  'rates',
  'state-variables',
  'nothing',
] as const;

/** What a table's numbers are. */
export type Content = (typeof CONTENTS)[number];

export type Unit = 'bp' | 'percent' | 'fraction';

/** Settles what files leave open about their meaning. Each has a flag of the same name. */
export interface ImportOptions extends ReadOptions {
  /** By the name of a file or a sheet; the empty name stands for all. */
  holds?: ReadonlyMap<string, Content>;
  rename?: ReadonlyMap<string, string>;
  spreadUnit?: Unit;
  rateUnit?: Unit;
  /** The risk-free rate while the data gives none, as a fraction. */
  rate?: number;
  returnUnit?: Unit;
  returns?: 'simple' | 'log';
  duplicates?: 'first' | 'last';
  /** Takes weekly or monthly rows as if each were a trading day. */
  rowsAsDays?: boolean;
  /** Makes each Monday to Friday a trading day, and carries values over gaps. */
  everyWeekday?: boolean;
  /** Amounts in any other currency are left out. */
  currency?: string;
  /** Brings capitalisations into the unit of the balance sheets. */
  capitalisationScale?: number;
  /** Whose time zone, hours and holidays the universe keeps. */
  exchange?: Exchange;
  /** The local open and close, as 09:30 and 16:00. */
  hours?: { open: string; close: string };
}
