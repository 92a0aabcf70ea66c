import { CATALOGUE, type MeasureName, type Unit } from '../../streams/measures/catalogue.ts';

interface Display {
  /** Grafana's name for the unit. */
  unit: string;
  /** What follows the stored value in a query, to bring it to that unit. */
  scaling?: string;
  /** What follows a title. */
  caption?: string;
}

const DISPLAYS: Record<Unit, Display> = {
  percent: { unit: 'percentunit' },
  basis_points: { unit: 'suffix: bp', scaling: ' * 10000' },
  // Amounts are often in millions already, so "1.2 Mil" would mislead.
  money: { unit: 'locale', caption: ', $money' },
  number: { unit: 'none' },
  count: { unit: 'none' },
  seconds: { unit: 's' },
};

export function displayOf(measure: MeasureName): Required<Display> {
  return { scaling: '', caption: '', ...DISPLAYS[CATALOGUE[measure].unit] };
}
