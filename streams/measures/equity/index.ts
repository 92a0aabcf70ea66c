import type { MeasureOperator } from '../operator.ts';
import { covar } from './covar.ts';
import { leverage } from './leverage.ts';
import { mes } from './mes.ts';
import { srisk } from './srisk.ts';

export const EQUITY_OPERATORS: MeasureOperator[] = [mes, covar, srisk, leverage];
