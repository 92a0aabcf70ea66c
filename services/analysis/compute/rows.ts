import { CATALOGUE, type MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Step } from '../../../streams/measures/step.ts';
import { csvLine } from '../../../streams/messages/csv.ts';
import type { Absence, Caveat } from '../../../streams/messages/statuses.ts';

/** One close as CSV. */
export interface Rows {
  text: string;
  /** The reason of each reading that got no row. */
  absences: Absence[];
  /** The caveat of each reading whose row does not show it. */
  caveats: { measure: MeasureName; caveat: Caveat }[];
}

export function headerOf(details: boolean): string {
  const columns = ['date', 'measure', 'subject', 'value'];
  return csvLine(details ? [...columns, 'standard_error', 'status'] : columns);
}

export function rowsOf({ market: { date }, readings }: Step, details: boolean): Rows {
  const rows: Rows = { text: '', absences: [], caveats: [] };
  for (const { measure, subject, value, standardError, status } of readings) {
    // It describes a feed, and there is none here.
    if (CATALOGUE[measure].data) continue;
    if (details) rows.text += csvLine([date, measure, subject, value, standardError, status]);
    else if (value !== null) rows.text += csvLine([date, measure, subject, value]);
    else rows.absences.push(status as Absence);
    if (!details && value !== null && status !== 'ok') {
      rows.caveats.push({ measure, caveat: status as Caveat });
    }
  }
  return rows;
}
