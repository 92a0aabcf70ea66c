import type { MeasureOperator } from '../operator.ts';
import { covar } from './covar.ts';
import { interconnectedness } from './interconnectedness.ts';
import { leverage } from './leverage.ts';
import { mes } from './mes.ts';
import { srisk } from './srisk.ts';
import { stateCovar } from './state-covar.ts';
import { zScores } from './z-score.ts';

export const EQUITY_OPERATORS: MeasureOperator[] = [
  mes,
  covar,
  srisk,
  leverage,
  stateCovar,
  interconnectedness,
  zScores,
];
