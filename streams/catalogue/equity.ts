import type { Measure } from './measure.ts';

export const EQUITY_MEASURES = {} as const satisfies Record<string, Measure>;
