import type { Settings } from '../../../streams/measures/settings.ts';
import type { DataTable } from '../document/data-table.ts';
import type { Markup } from '../document/markup.ts';
import type { Regression } from './regression.ts';
import type { Row } from './table-rows.ts';

/** What a study found. The terminal, the page, the JSON and the CSV are all made from it. */
export interface Study {
  /** A sentence or two in answer to its question. */
  answer: string;
  /** One line on the firms and the days. */
  scope: string;
  tables: DataTable[];
  figures?: Markup[];
  /** How to read the tables, and what was left out. */
  notes: string[];
  regressions: Regression[];
  /** Further results, for the JSON. */
  details?: object;
  rows: Row[];
  /** The sections of the settings that its numbers depend on, if not all. */
  settings?: (keyof Settings)[];
}
