import type { Settings } from '../settings/index.ts';
import { ADJUSTED_VAR_OPERATORS } from './adjusted-var/index.ts';
import { CREDIT_OPERATORS } from './credit/index.ts';
import { EQUITY_OPERATORS } from './equity/index.ts';
import { levels } from './levels.ts';
import type { MeasureOperator } from './operator.ts';
import { SOLVENCY_OPERATORS } from './solvency/index.ts';
import { TAIL_OPERATORS } from './tails/index.ts';
import { VOLATILITY_OPERATORS } from './volatility/index.ts';

/** The operators, each placed after all that it needs. */
export function withNeeds(
  operators: readonly MeasureOperator[],
  settings?: Settings,
): Set<MeasureOperator> {
  const needsOf = (operator: MeasureOperator): readonly MeasureOperator[] =>
    settings && operator.hasNeeds?.(settings) === false ? [] : (operator.needs ?? []);
  return new Set(
    operators.flatMap((operator) => [...withNeeds(needsOf(operator), settings), operator]),
  );
}

export const OPERATORS: readonly MeasureOperator[] = [
  ...withNeeds([
    levels,
    ...VOLATILITY_OPERATORS,
    ...EQUITY_OPERATORS,
    ...CREDIT_OPERATORS,
    ...SOLVENCY_OPERATORS,
    ...ADJUSTED_VAR_OPERATORS,
    ...TAIL_OPERATORS,
  ]),
];
