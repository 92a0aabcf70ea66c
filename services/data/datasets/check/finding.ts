import type { IsoDate } from '../../../../streams/dates.ts';
import type { Mend } from '../mend.ts';

/** Each kind's heading in a report, in the report's order. */
export const FINDING_HEADINGS = {
  swapped: 'Days and months swapped',
  year: 'Mistyped years',
  sparse: 'Rows that are not daily',
  scale: 'Indices out of scale',
  unit: 'Other units',
  split: 'Likely splits',
  spike: 'Spikes',
  frozen: 'Frozen series',
  gap: 'Gaps',
  ended: 'Series that end early, and go stale',
  weekend: 'Rows on closed days',
};

/** Something in the data that may be a fault. Nothing is changed because of it. */
export interface Finding {
  kind: keyof typeof FINDING_HEADINGS;
  instrument?: string;
  field?: Mend['field'];
  date: IsoDate;
  detail: string;
  /** Only what no real market is likely to have done has one, and every command warns of those. */
  mend?: Mend;
}

export function shown(level: number): number {
  return Number(level.toPrecision(6));
}
