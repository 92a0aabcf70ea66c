import type { MeasureOperator } from '../operator.ts';

export const VOLATILITY_OPERATORS: MeasureOperator[] = [];
