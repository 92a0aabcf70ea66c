import type { MeasureOperator } from '../operator.ts';

export const EQUITY_OPERATORS: MeasureOperator[] = [];
