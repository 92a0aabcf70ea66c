import Type, { type Static } from 'typebox';
import type { IsoDate } from '../../dates.ts';
import { dateField, described, text } from '../fields.ts';
import { query } from './parts.ts';

export const period = Type.Enum(['day', 'week', 'month']);
export type Period = Static<typeof period>;

export const reportQuery = query({
  date: Type.Optional(described(dateField, 'Its last day. By default, that of the last close.')),
  period: described(Type.Optional(period), 'The period that it covers. By default a day.'),
  format: described(
    Type.Optional(Type.Enum(['html', 'xlsx'])),
    'A page, which is the default, or a workbook.',
  ),
});

export const reportResponse = {
  description: 'The report as one page, or its tables as a workbook.',
  content: {
    'text/html': { schema: text },
    'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': { schema: text },
  },
};

export interface ReportRequest {
  date?: IsoDate;
  period: Period;
}

export interface ReportFile {
  filename: string;
  contentType: string;
  content: Uint8Array;
}

export interface WrittenReport {
  /** One line, as for a mail's subject. */
  title: string;
  /** Its first page's paragraphs. */
  summary: string[];
  file: (format: 'html' | 'xlsx') => Promise<ReportFile>;
}
