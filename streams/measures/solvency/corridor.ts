import type { IsoDate } from '../../dates.ts';
import type { Settings } from '../settings.ts';

export const NARROW_BOUND = 0.1;
const WIDE_BOUND = 0.13;
/** The day from which Regulation 2026/269 applies. */
const WIDE_FROM: IsoDate = '2027-01-30';

/** The symmetric adjustment is held within plus and minus this. */
export function corridorOn(date: IsoDate, { solvency }: Settings): number {
  if (solvency.corridor !== 'by_date') return solvency.corridor;
  return date >= WIDE_FROM && solvency.rule === 'regulation' ? WIDE_BOUND : NARROW_BOUND;
}
