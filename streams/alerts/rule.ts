import type { MeasureName } from '../catalogue/index.ts';
import type { Severity } from '../messages/alerts.ts';

export interface Rule {
  name: string;
  measure: MeasureName;
  /** Subjects by name; `firms` stands for every firm. */
  subjects: string[];
  severity: Severity;
  above?: number;
  below?: number;
  /** A bound of the symmetric adjustment's corridor, which depends on the date. */
  at?: 'floor' | 'cap';
  within?: number;
}
