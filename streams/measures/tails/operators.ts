import type { MeasureOperator } from '../operator.ts';
import { tails } from './tails.ts';

export const TAIL_OPERATORS: MeasureOperator[] = [tails];
