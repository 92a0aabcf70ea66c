import { allOf, anyOf } from '../../../../streams/text/lists.ts';
import { type DataTable, dataTable } from '../../document/data-table.ts';
import { fixed, fourDigits, level, pValue, whole } from '../../document/numbers.ts';
import type { Method } from '../options.ts';
import { type Regression, SIGNIFICANCE } from '../regression.ts';
import { ESTIMATORS } from './methods.ts';

export function answerOf(regression: Regression, method: Method, by: readonly string[]): string {
  const { outcome, terms, autocorrelation, overidentification } = regression;
  const withSign = (sign: number): string[] =>
    terms
      .filter(({ name }) => by.includes(name))
      .filter((term) => (term.pValue < SIGNIFICANCE ? Math.sign(term.estimate) : 0) === sign)
      .map(({ name }) => name);
  const [rising, falling, unclear] = [1, -1, 0].map(withSign);
  const links = [
    rising.length > 0 && `rises with ${allOf(rising)}`,
    falling.length > 0 && `falls with ${allOf(falling)}`,
    unclear.length > 0 && `has no clear link to ${anyOf(unclear)}`,
  ].filter((link) => link !== false);
  const isDoubted = [autocorrelation, overidentification].some(
    (test) => test && test.pValue < SIGNIFICANCE,
  );
  const doubt = isDoubted ? ' A test rejects the instruments, so do not rely on this.' : '';
  const subject = ESTIMATORS[method].subject(outcome);
  return `${subject} ${links.join('; it ')} (at the ${level(SIGNIFICANCE)} level).${doubt}`;
}

export function tablesOf(regression: Regression, method: Method): DataTable[] {
  const { outcome, observations, terms, withinRSquared, pseudoRSquared } = regression;
  const title = [
    `${ESTIMATORS[method].title}: ${outcome}, on ${whole(observations)} rows`,
    ...(withinRSquared === undefined ? [] : [`within R² ${fixed(withinRSquared)}`]),
    ...(pseudoRSquared === undefined ? [] : [`McFadden's R² ${fixed(pseudoRSquared)}`]),
  ].join(', ');
  const estimates = dataTable(title, terms, [
    ['Term', ({ name }) => name],
    ['Estimate', ({ estimate }) => estimate, fourDigits],
    ['Standard error', ({ standardError }) => standardError, fourDigits],
    ['p', (term) => term.pValue, pValue],
  ]);
  if (regression.instruments === undefined) return [estimates];
  const tests = [
    { name: 'No second-order autocorrelation (z)', test: regression.autocorrelation },
    { name: "Valid instruments (Hansen's χ²)", test: regression.overidentification },
  ];
  return [
    estimates,
    dataTable(`Tests, with ${regression.instruments} instruments`, tests, [
      ['Hypothesis', ({ name }) => name],
      ['Statistic', ({ test }) => test?.statistic ?? 'too little data', fixed],
      ['p', ({ test }) => test?.pValue, pValue],
    ]),
  ];
}
