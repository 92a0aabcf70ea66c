import type { Unit } from '../../../streams/measures/catalogue.ts';
import type { Mark, Threshold } from '../state/alerts.ts';

export type Column = (number | null | undefined)[];

export interface LineStyle {
  label: string;
  /** The name of a colour in the theme. */
  colour: string;
  shape?: 'area' | 'dashed' | 'stacked' | 'dots';
}

export interface Line extends LineStyle {
  /** Null where the reading is absent, and undefined where only other lines have a point. */
  values: Column;
  standardErrors?: Column;
}

/** All that a chart over time draws. */
export interface Chart {
  unit: Unit;
  timesMs: number[];
  lines: Line[];
  thresholds: (Threshold & { of?: string })[];
  marks: Mark[];
  /** The ends of the value axis, for a measure with a scale of its own. */
  span?: [number, number];
  /** A moment to point out. */
  focusMs?: number;
}

export function hasValues({ lines }: Chart): boolean {
  return lines.some(({ values }) => values.some((value) => value != null));
}
