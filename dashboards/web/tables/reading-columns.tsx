import type { MeasureName } from '../../../streams/measures/catalogue.ts';
import { unitOf, wireUnit } from '../format/readings.ts';
import { Value } from '../parts/value.tsx';
import { readingOf, valueOf } from '../state/latest-readings.ts';
import type { Column } from './columns.ts';

export interface ReadingKey {
  measure: MeasureName;
  subject: string;
}

/** For rows of different measures: the value on screen, and what an export needs beside it. */
export const READING_COLUMNS: Column<ReadingKey>[] = [
  {
    id: 'value',
    label: 'Now',
    unit: '',
    widthPx: 110,
    cell: ({ measure, subject }) => valueOf(measure, subject),
    draw: (key) => <Value {...key} />,
  },
  { id: 'unit', label: 'Unit', isHidden: true, cell: ({ measure }) => wireUnit(unitOf(measure)) },
  ...(['time', 'status'] as const).map((field) => ({
    id: field,
    label: field === 'time' ? 'Time' : 'Status',
    isHidden: true,
    cell: ({ measure, subject }: ReadingKey) => readingOf(measure, subject)?.[field],
  })),
];
