import type { Measure } from './measure.ts';

export const CREDIT_MEASURES = {} as const satisfies Record<string, Measure>;
