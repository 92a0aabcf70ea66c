import type { MeasureOperator } from '../operator.ts';
import { granger } from './granger.ts';

export const CONTAGION_OPERATORS: MeasureOperator[] = [granger];
