import type { MeasureOperator } from '../operator.ts';

export const SOLVENCY_OPERATORS: MeasureOperator[] = [];
