import type { MeasureOperator } from '../operator.ts';
import { adjustedVar } from './adjusted-var.ts';
import { defaultIntensities } from './default-intensity.ts';
import { realisedLoss } from './realised-loss.ts';

export const ADJUSTED_VAR_OPERATORS: MeasureOperator[] = [
  defaultIntensities,
  adjustedVar,
  realisedLoss,
];
