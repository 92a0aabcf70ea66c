import { grangerFTest, unitRootTest } from '../../../../models/regression/lag-tests.ts';
import { independenceTest } from '../../../../models/statistics/independence.ts';
import type { TestResult } from '../../../../models/statistics/test-result.ts';
import { regress, type Regression } from '../regression.ts';
import { columnOf, completeRows, type Row } from '../table-rows.ts';
import { SHOCK } from './rows.ts';

const FEWEST_WEEKS = 52;
/** The paper's: it takes the shock to be stationary at 10%, and finds three lags best. */
export const UNIT_ROOT_LEVEL = 0.1;
export const GRANGER_LAGS = 3;

/** It has no statistic if a series varies too little. */
export interface Test extends Partial<TestResult> {
  test: 'independence' | 'unit_root' | 'granger';
  /** For Granger's test, the cause and then the effect. */
  series: string[];
  lags?: number;
}

/** How the shock and one measure of risk go together. */
export interface Relation {
  risk: string;
  weeks: Row[];
  isInChanges: boolean;
  tests: Test[];
  shockLeads: Test;
  riskLeads: Test;
  /** On this week's shock, on last week's, and on both. */
  regressions: Regression[];
}

/** Or why it cannot be told, as a clause. */
export function relationOf(rows: readonly Row[], risk: string): Relation | string {
  const weeks = completeRows(rows, [risk]);
  if (weeks.length < FEWEST_WEEKS) {
    return `there are too few weeks in a row with it and the shock (${weeks.length}, and it takes ${FEWEST_WEEKS})`;
  }
  const unitRoots = (some: readonly Row[], names: string[]): Test[] =>
    names.map((name) => ({
      test: 'unit_root',
      series: [name],
      ...unitRootTest(columnOf(some, name)),
    }));
  const ofLevels = unitRoots(weeks, [SHOCK, risk]);
  const isInChanges = !ofLevels.every(({ pValue = 1 }) => pValue < UNIT_ROOT_LEVEL);
  const [shock, outcome] = [SHOCK, risk].map((name) => (isInChanges ? `${name}_change` : name));
  const fitted = completeRows(weeks, [outcome]);
  const results = [[shock], [`${shock}_lag`], [shock, `${shock}_lag`]].map((by) =>
    regress(fitted, outcome, by, 'newey_west'),
  );
  const refusal = results.find((result) => typeof result === 'string');
  if (refusal !== undefined) return refusal;

  const granger = (cause: string, effect: string): Test => ({
    test: 'granger',
    series: [cause, effect],
    ...grangerFTest(columnOf(fitted, cause), columnOf(fitted, effect), GRANGER_LAGS),
  });
  const [shockLeads, riskLeads] = [granger(shock, outcome), granger(outcome, shock)];
  const independence = independenceTest(columnOf(weeks, SHOCK), columnOf(weeks, risk));
  return {
    risk,
    weeks,
    isInChanges,
    tests: [
      { test: 'independence', series: [SHOCK, risk], ...independence },
      ...ofLevels,
      ...(isInChanges ? unitRoots(fitted, [shock, outcome]) : []),
      shockLeads,
      riskLeads,
    ],
    shockLeads,
    riskLeads,
    regressions: results.filter((result) => typeof result !== 'string'),
  };
}
