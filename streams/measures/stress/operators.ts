import type { MeasureOperator } from '../operator.ts';
import { drawdowns } from './drawdown.ts';
import { stress } from './stress.ts';

export const STRESS_OPERATORS: MeasureOperator[] = [stress, drawdowns];
