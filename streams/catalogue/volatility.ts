import type { Measure } from './measure.ts';

export const VOLATILITY_MEASURES = {} as const satisfies Record<string, Measure>;
