import type { Measure } from './measure.ts';

export const SOLVENCY_MEASURES = {} as const satisfies Record<string, Measure>;
