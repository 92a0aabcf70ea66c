import type { MeasureOperator } from '../operator.ts';

export const CREDIT_OPERATORS: MeasureOperator[] = [];
