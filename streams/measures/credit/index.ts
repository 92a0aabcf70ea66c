import type { MeasureOperator } from '../operator.ts';
import { defaultProbabilities } from './default-probabilities.ts';
import { systemicLoss } from './systemic-loss.ts';

export const CREDIT_OPERATORS: MeasureOperator[] = [defaultProbabilities, systemicLoss];
