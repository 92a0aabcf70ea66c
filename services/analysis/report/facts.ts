// All that a report is written from. A dataset and a running monitor each gather the same.
import { addMonths, type IsoDate } from '../../../streams/dates.ts';
import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Signature } from '../../../streams/messages/actions.ts';
import type { Alert } from '../../../streams/messages/alerts.ts';
import type { Quote } from '../../../streams/messages/events.ts';
import type { CorporateAction } from '../../../streams/messages/facts.ts';
import type { Period, ReportRequest } from '../../../streams/messages/rest/report.ts';
import type { Rule } from '../../../streams/messages/rules.ts';
import type { Universe } from '../../../streams/messages/universe.ts';
import { shutOn } from '../../platform/calendar/firm-hours.ts';
import type { CloseRecord } from './close-record.ts';
import { closeFor, eveOf } from './period.ts';

/** The system's readings of these are gathered for a year, and those of the stress index for longer. */
export const SYSTEM_MEASURES: readonly MeasureName[] = [
  'stress_index',
  'stress_market',
  'stress_firms',
  'mes',
  'srisk',
  'psd',
  'dip',
  'dip_equity',
  'symmetric_adjustment',
  'symmetric_adjustment_bound',
  'symmetric_adjustment_month_end',
  'equity_index',
  'equity_index_at_cap',
  'equity_index_at_floor',
  'equity_shock_type_1',
  'equity_shock_type_2',
  'equity_holdings',
  'equity_scr',
  'solvency_ratio',
];

/** The firms' and the market's readings of these are gathered from `since` on. */
export const FIRM_MEASURES: readonly MeasureName[] = [
  'price',
  'drawdown',
  'mes',
  'srisk',
  'pd',
  'dip',
];

const STRESS_MONTHS = 120;

export interface Span {
  period: Period;
  /** The close that it reports on. */
  date: IsoDate;
  /** The period's closes. */
  days: IsoDate[];
  /** The close before those, if there is one. */
  since?: IsoDate;
}

/** The firms that a close had no price for, and no CDS spread. */
export type Unquoted = Record<'price' | 'spread', string[]>;

export interface Facts extends Span {
  universe: Universe;
  record: CloseRecord;
  rules: readonly Rule[];
  /** Oldest first: at least those of the period, and those that were firing as it began. */
  alerts: readonly Alert[];
  /** By the alert's id. In a dataset there was nobody to acknowledge anything. */
  acknowledgements?: ReadonlyMap<string, Signature>;
  /** The first day that the rules saw, if they did not see all. */
  judgedFrom?: IsoDate;
  actions: readonly CorporateAction[];
  unquoted: ReadonlyMap<IsoDate, Unquoted>;
  /** Where the figures came from, and how to get them again. */
  origin: [name: string, value: string][];
}

export function spanOf(
  { date: asked, period }: ReportRequest,
  closes: readonly IsoDate[],
  { calendar }: Universe,
): Span {
  const date = closeFor(asked, closes, calendar);
  const eve = eveOf(period, date, calendar);
  const days = closes.filter((day) => day > eve && day <= date);
  return { period, date, days, since: closes.findLast((day) => day <= eve) };
}

export function yearBefore(date: IsoDate): IsoDate {
  return addMonths(date, -12);
}

/** The day after which the system's readings of a measure are wanted. */
export function lookBackOf(measure: MeasureName, date: IsoDate): IsoDate {
  return measure === 'stress_index' ? addMonths(date, -STRESS_MONTHS) : yearBefore(date);
}

/** A firm whose exchange was shut owes no quote. */
export function unquotedOn(date: IsoDate, quotes: readonly Quote[], { firms }: Universe): Unquoted {
  const { shut = [] } = shutOn(firms, date);
  const owing = firms.filter(({ exchange }) => !exchange || !shut.includes(exchange));
  const without = (kind: keyof Unquoted): string[] => {
    const quoted = new Set(
      quotes.filter((quote) => quote[kind]).map(({ instrument }) => instrument),
    );
    return owing.map(({ id }) => id).filter((id) => !quoted.has(id));
  };
  return { price: without('price'), spread: without('spread') };
}
