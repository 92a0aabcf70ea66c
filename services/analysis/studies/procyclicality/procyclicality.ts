import type { MeasureName } from '../../../../streams/measures/catalogue.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { InputError } from '../../../platform/errors.ts';
import { type DataTable, dataTable } from '../../document/data-table.ts';
import { SERIES_COLOURS } from '../../document/figure.ts';
import type { Markup } from '../../document/markup.ts';
import { fixed, fourDigits, level, pValue } from '../../document/numbers.ts';
import { timePlot } from '../../document/time-plot.ts';
import { lackFor } from '../lacking-data.ts';
import { SIGNIFICANCE } from '../regression.ts';
import type { Study } from '../study.ts';
import { columnOf, type Row, spanOf } from '../table-rows.ts';
import { GRANGER_LAGS, type Relation, relationOf, type Test, UNIT_ROOT_LEVEL } from './relation.ts';
import { SHOCK, weeklyRows, withChanges } from './rows.ts';

const NOTES = [
  "The shock is Solvency II's charge on type 1 equity, and a risk is its plain mean over the " +
    'firms. Losses are positive, so a negative estimate means that the charge eases as risk rises.',
  `Weekly changes are used unless a unit root is rejected in both series at ${level(UNIT_ROOT_LEVEL)}. ` +
    `Granger's test takes ${GRANGER_LAGS} lags, and standard errors are Newey and West's. The χ² ` +
    'test takes weeks to be independent, which they are not, so it rejects too readily.',
];

const LEAD_NOTE =
  "covar_state rests on last week's state variables, so a lead over it is partly built in.";

const HYPOTHESES: Record<Test['test'], (series: string[]) => string> = {
  independence: ([first, second]) => `${first} and ${second} are independent (χ²)`,
  unit_root: ([name]) => `${name} has a unit root (t)`,
  granger: ([cause, effect]) => `${cause} does not lead ${effect} (F)`,
};

export function procyclicalityStudy(slice: DatasetSlice): Study {
  const lack = lackFor(slice.universe, ['covar_state']);
  const risks: MeasureName[] = lack === undefined ? ['covar_state', 'mes'] : ['mes'];
  const rows = withChanges(weeklyRows(slice, risks), risks);
  const results = risks.map((risk) => relationOf(rows, risk));
  const relations = results.filter((result) => typeof result !== 'string');
  const refusals = results.flatMap((result, at) =>
    typeof result === 'string' ? [`There is no result for ${risks[at]}: ${result}.`] : [],
  );
  if (relations.length === 0) {
    throw new InputError(
      `${refusals.join(' ')} The shock begins after 36 months of the index. Give a longer range.`,
    );
  }
  const isProxy = slice.universe.settings.solvency.index === 'market';
  return {
    answer: relations.map(sentenceOn).join(' '),
    scope: `${slice.universe.firms.length} firms, ${spanOf(rows, 'week')}`,
    tables: relations.flatMap(tablesOf),
    figures: [plotOf(rows, [SHOCK, ...relations.map(({ risk }) => risk)])],
    notes: [
      ...(lack === undefined ? [] : [`There is no result for covar_state. ${lack}`]),
      ...refusals,
      ...NOTES,
      ...(lack === undefined ? [LEAD_NOTE] : []),
      ...(isProxy ? ["The market is a proxy for the regulator's index; see --equity-index."] : []),
    ],
    regressions: relations.flatMap(({ regressions }) => regressions),
    details: {
      tests: relations.flatMap(({ risk, tests }) => tests.map((test) => ({ risk, ...test }))),
    },
    rows,
    settings: ['solvency', 'equity'],
  };
}

function sentenceOn({ risk, isInChanges, regressions, shockLeads, riskLeads }: Relation): string {
  const [now, later] = regressions.map(({ terms: [, slope] }) =>
    slope.pValue < SIGNIFICANCE ? Math.sign(slope.estimate) : 0,
  );
  const sign = now || later;
  const link =
    sign === 0
      ? `does not clearly move with ${risk}`
      : `${sign < 0 ? 'eases' : 'tightens'} ${now ? 'as' : 'a week before'} ${risk} rises, which ` +
        `${sign < 0 ? 'dampens' : 'feeds'} the cycle`;
  const [leads, follows] = [shockLeads, riskLeads].map((test) => (test.pValue ?? 1) < SIGNIFICANCE);
  let order = follows ? `${risk} leads the charge` : 'neither clearly leads';
  if (leads) order = follows ? 'each helps to predict the other' : 'the charge leads';
  if (shockLeads.pValue === undefined || riskLeads.pValue === undefined)
    order = 'which leads cannot be tested';
  return `In weekly ${isInChanges ? 'changes' : 'levels'}, the equity charge ${link}; ${order}.`;
}

function tablesOf({ risk, weeks, tests, regressions }: Relation): DataTable[] {
  const slopes = regressions.flatMap(({ terms, adjustedRSquared }, at) =>
    terms.slice(1).map((term) => ({ ...term, model: at + 1, adjustedRSquared })),
  );
  return [
    dataTable(`Tests on ${risk}, over ${spanOf(weeks, 'week')}`, tests, [
      ['Hypothesis', ({ test, series }) => HYPOTHESES[test](series)],
      ['Statistic', ({ statistic }) => statistic ?? 'too little data', fixed],
      ['p', (test) => test.pValue, pValue],
    ]),
    dataTable(`Least squares of ${regressions[0].outcome}, with a constant`, slopes, [
      ['Term', ({ name }) => name],
      ['Model', ({ model }) => model, String],
      ['Estimate', ({ estimate }) => estimate, fourDigits],
      ['Standard error', ({ standardError }) => standardError, fourDigits],
      ['p', (term) => term.pValue, pValue],
      ['Adjusted R²', ({ adjustedRSquared }) => adjustedRSquared, fixed],
    ]),
  ];
}

function plotOf(rows: readonly Row[], names: readonly string[]): Markup {
  return timePlot({
    title: 'The equity charge and systemic risk',
    dates: rows.map(({ date }) => date),
    traces: names.map((label, at) => ({
      label,
      colour: SERIES_COLOURS[at],
      shape: 'line',
      points: [...columnOf(rows, label).entries()],
    })),
    label: level,
    isWide: true,
  });
}
