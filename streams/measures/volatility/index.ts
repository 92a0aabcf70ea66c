import type { MeasureOperator } from '../operator.ts';
import { cdsGarch } from './cds-garch.ts';
import { correlationAmongFirms } from './correlation.ts';
import { garch } from './garch.ts';
import { marketExposure } from './market-exposure.ts';

export const VOLATILITY_OPERATORS: MeasureOperator[] = [
  garch,
  cdsGarch,
  marketExposure,
  correlationAmongFirms,
];
