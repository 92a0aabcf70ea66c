import type { Crisis } from '../../../streams/messages/universe.ts';

/** The report's sections, in its order. */
export const SECTION_NAMES = [
  'var',
  'adjusted-var',
  'volatility',
  'parameters',
  'systemic',
  'rankings',
  'dip',
] as const;

export type SectionName = (typeof SECTION_NAMES)[number];

export interface ValidateOptions {
  sections: readonly SectionName[];
  /** Firms held in equal parts, in place of the configured portfolio. */
  holdings?: string[];
  /** In place of the dataset's. */
  crisis?: Crisis[];
  /** On how many days, evenly spread, DIP is put to the test. */
  dipDays: number;
}
