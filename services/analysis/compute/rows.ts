import { CATALOGUE, type MeasureName } from '../../../streams/measures/catalogue.ts';
import type { Step } from '../../../streams/measures/step.ts';
import type { Cell } from '../../../streams/messages/csv.ts';
import type { Absence, Caveat } from '../../../streams/messages/statuses.ts';

/** One close's readings, each as a row. */
export interface Rows {
  cells: Cell[][];
  /** The reason of each reading that got no row. */
  absences: Absence[];
  /** The caveat of each reading whose row does not show it. */
  caveats: { measure: MeasureName; caveat: Caveat }[];
}

export function headerOf(details: boolean): string[] {
  const columns = ['date', 'measure', 'subject', 'value'];
  return details ? [...columns, 'standard_error', 'status'] : columns;
}

export function rowsOf({ market: { date }, readings }: Step, details: boolean): Rows {
  const rows: Rows = { cells: [], absences: [], caveats: [] };
  for (const { measure, subject, value, standardError, status } of readings) {
    // It describes a feed, and there is none here.
    if (CATALOGUE[measure].data) continue;
    if (details) rows.cells.push([date, measure, subject, value, standardError, status]);
    else if (value !== null) rows.cells.push([date, measure, subject, value]);
    else rows.absences.push(status as Absence);
    if (!details && value !== null && status !== 'ok') {
      rows.caveats.push({ measure, caveat: status as Caveat });
    }
  }
  return rows;
}
