import type { IsoDate } from '../dates.ts';
import type { Input, MeasureName } from '../measures/catalogue.ts';
import type { Settings } from '../measures/settings.ts';

export interface Firm {
  id: string;
  name: string;
  /** `bank`, `insurer` or any other word. */
  sector?: string;
  region?: string;
  /** What its accounts and capitalisation are in, if not the universe's currency. */
  currency?: string;
}

/** The exchanges whose hours, holidays and half days are built in, by market identifier code. */
export const EXCHANGE_CODES = ['XNYS', 'XLON', 'XETR', 'XPAR'] as const;
export type Exchange = (typeof EXCHANGE_CODES)[number];

export interface Calendar {
  /** An IANA name, such as America/New_York. */
  timeZone: string;
  /** Local times, as 09:30. The close may be 24:00. */
  open: string;
  close: string;
  /** The days that trade, 1 for Monday to 7 for Sunday. */
  weekdays: number[];
  /** Whose holidays and half days apply, besides those listed here. */
  exchange?: Exchange;
  holidays?: IsoDate[];
  halfDays?: { date: IsoDate; close: string }[];
}

export interface Crisis {
  name: string;
  from: IsoDate;
  to: IsoDate;
}

/** What a dataset or a configuration says about a set of firms. */
export interface UniverseDescription {
  id: string;
  name: string;
  firms: Firm[];
  /** The market index. */
  market?: string;
  /** Priced instruments that are neither a firm nor the market, such as further indices. */
  otherInstruments: string[];
  calendar: Calendar;
  /** What amounts of money are counted in, such as "USD million". */
  moneyUnit?: string;
  /** The currency that other firms' amounts are converted to. */
  currency?: string;
  /** The kinds of data on offer. Measures that need any other are left out. */
  inputs: Input[];
  crises: Crisis[];
  /** True if the firms and their closes are made up. */
  simulated: boolean;
}

/** The unit of state and of scale: a set of firms, and what is measured on them. */
export interface Universe extends UniverseDescription {
  measures: MeasureName[];
  settings: Settings;
}

export const MOST_FIRMS = 5_000;
export const SYSTEM = 'system';

/** The groups that a firm belongs to, as subjects. */
export function groupsOf({ sector, region }: Firm): string[] {
  return [...(sector ? [`sector:${sector}`] : []), ...(region ? [`region:${region}`] : [])];
}

export function instrumentsOf({ market, firms, otherInstruments }: UniverseDescription): string[] {
  return [...(market ? [market] : []), ...firms.map(({ id }) => id), ...otherInstruments];
}

/** The universe with those of these firms that it does not list yet. */
export function withFirms(universe: Universe, firms: readonly Firm[]): Universe {
  const listed = new Set(universe.firms.map(({ id }) => id));
  const added = firms.filter(({ id }) => !listed.has(id));
  const otherInstruments = universe.otherInstruments.filter(
    (other) => !added.some(({ id }) => id === other),
  );
  return { ...universe, firms: [...universe.firms, ...added], otherInstruments };
}
