import type { MeasureOperator } from '../operator.ts';
import { calibration } from './calibration.ts';
import { equityCharge } from './equity-charge.ts';
import { procyclicalityByCovar, procyclicalityByMes } from './procyclicality.ts';
import { symmetricAdjustment } from './symmetric-adjustment.ts';

export const SOLVENCY_OPERATORS: MeasureOperator[] = [
  symmetricAdjustment,
  equityCharge,
  calibration,
  procyclicalityByCovar,
  procyclicalityByMes,
];
