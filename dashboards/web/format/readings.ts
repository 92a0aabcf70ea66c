import { CATALOGUE, type MeasureName, type Unit } from '../../../streams/measures/catalogue.ts';
import type { DatedReading } from '../../../streams/messages/readings.ts';
import { ABSENCES, CAVEATS, type Status } from '../../../streams/messages/statuses.ts';
import { explained } from '../../glossary.ts';
import { universe } from '../state/universe.ts';
import { type Figure, figureOf, type NumberStyle, textOf } from '../../../streams/text/figures.ts';
import { momentText } from './times.ts';

type Manner = Pick<NumberStyle, 'isChange' | 'isShort' | 'like' | 'places'>;

export const NO_VALUE = '–';

export function unitOf(measure: MeasureName): Unit {
  return CATALOGUE[measure].unit;
}

export function figure(value: number, unit: Unit, manner: Manner = {}): Figure {
  return figureOf(value, { unit, moneyUnit: universe().moneyUnit, ...manner });
}

export function formatted(value: number | null | undefined, unit: Unit, manner?: Manner): string {
  return value === null || value === undefined ? NO_VALUE : textOf(figure(value, unit, manner));
}

/** A share without trailing zeros, such as 7.5%. */
export function shortPercent(share: number): string {
  return formatted(share, 'percent', { isShort: true });
}

/** What an exported column's plain numbers are counted in. */
export function wireUnit(unit: Unit): string {
  if (unit === 'money') return universe().moneyUnit ?? 'money';
  return unit === 'percent' || unit === 'basis_points' ? 'fraction' : unit;
}

const REASONS = new Map<string, string>(Object.entries({ ...ABSENCES, ...CAVEATS }));

/** Why a reading is absent, or deserves less trust. */
export function reasonFor(status: Status): string | undefined {
  return REASONS.get(status);
}

/** All that there is to say about a reading, a line for each thing. */
export function describeReading(reading: DatedReading): string {
  const { label, unit } = CATALOGUE[reading.measure];
  const { standardError, coverage, status, simulated } = reading;
  return [
    `${label}. ${explained(reading.measure)}`,
    momentText(reading) + (simulated ? ', simulated' : ''),
    standardError !== undefined && `Standard error ${formatted(standardError, unit)}`,
    coverage && `Covers ${coverage.firms} of ${coverage.of} firms`,
    reasonFor(status),
  ]
    .filter(Boolean)
    .join('\n');
}
