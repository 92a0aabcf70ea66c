import type { MeasureOperator } from '../operator.ts';
import { cdsGarch } from './cds-garch.ts';
import { correlationAmongFirms } from './correlation.ts';
import { distressCovar } from './distress-covar.ts';
import { garch } from './garch.ts';
import { marketExposure } from './market-exposure.ts';
import { varBreaches } from './var-breaches.ts';

export const VOLATILITY_OPERATORS: MeasureOperator[] = [
  garch,
  varBreaches,
  cdsGarch,
  marketExposure,
  distressCovar,
  correlationAmongFirms,
];
