import type { SectionName } from './options.ts';
import type { Content } from '../document/markup.ts';

/** One sentence of the summary. `note` describes what no test passes or fails. */
export interface Finding {
  verdict: 'pass' | 'fail' | 'note';
  text: string;
}

export interface Assessment {
  findings: Finding[];
  /** The method, plots and tables. */
  body: Content;
}

export interface Section {
  name: SectionName;
  title: string;
  /** Or the line that says why there is none. */
  assessment: Assessment | string;
}

export interface Report {
  name: string;
  simulated: boolean;
  /** One line on the firms and the days. */
  scope: string;
  sections: Section[];
  /** What the results rest on, as names and values. */
  settings: [string, string][];
}
