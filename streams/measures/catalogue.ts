import { ADJUSTED_VAR_MEASURES } from './adjusted-var/catalogue.ts';
import { CONTAGION_MEASURES } from './contagion/catalogue.ts';
import { CREDIT_MEASURES } from './credit/catalogue.ts';
import { EQUITY_MEASURES } from './equity/catalogue.ts';
import { FEED_MEASURES } from './feed/catalogue.ts';
import type { Measure } from './measure.ts';
import { SOLVENCY_MEASURES } from './solvency/catalogue.ts';
import { STRESS_MEASURES } from './stress/catalogue.ts';
import { TAIL_MEASURES } from './tails/catalogue.ts';
import { VOLATILITY_MEASURES } from './volatility/catalogue.ts';

export type { Input, Measure, Scope, Unit } from './measure.ts';

const MEASURES = {
  ...STRESS_MEASURES,
  ...VOLATILITY_MEASURES,
  ...EQUITY_MEASURES,
  ...CREDIT_MEASURES,
  ...CONTAGION_MEASURES,
  ...SOLVENCY_MEASURES,
  ...TAIL_MEASURES,
  ...ADJUSTED_VAR_MEASURES,
  ...FEED_MEASURES,
};

export type MeasureName = keyof typeof MEASURES;

/** Every measure, declared once. The CLI, API, rules, page and docs all read it from here. */
export const CATALOGUE: Readonly<Record<MeasureName, Measure>> = MEASURES;

export const MEASURE_NAMES = Object.keys(CATALOGUE) as MeasureName[];

export function isMeasure(name: string): name is MeasureName {
  return Object.hasOwn(CATALOGUE, name);
}
