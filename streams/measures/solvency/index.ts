import type { MeasureOperator } from '../operator.ts';
import { symmetricAdjustment } from './symmetric-adjustment.ts';

export const SOLVENCY_OPERATORS: MeasureOperator[] = [symmetricAdjustment];
