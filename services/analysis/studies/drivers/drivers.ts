import { compareDates } from '../../../../streams/dates.ts';
import { allOf } from '../../../../streams/text/lists.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { InputError } from '../../../platform/errors.ts';
import { groupBy } from '../../../platform/group-by.ts';
import type { DataTable } from '../../document/data-table.ts';
import { fixed, fourDigits, percent, whole } from '../../document/numbers.ts';
import { regress, type Regression } from '../regression.ts';
import type { Study } from '../study.ts';
import { countFirms, spanOf } from '../table-rows.ts';
import { driverRows } from './rows.ts';

const FACTORS = ['pd', 'asset_correlation', 'liability_share'];
const FACTOR_WORDS = ['default risk', 'correlation', 'size'];

/** The paper's tables 2.3 and 2.4. */
const DESIGNS = {
  system: {
    whose: "The system's",
    outcomes: ['dip_unit', 'psd', 'etl_unit'],
    models: [['pd'], ['asset_correlation'], ['pd', 'asset_correlation']],
    errors: 'robust',
  },
  firms: {
    whose: "Each firm's",
    outcomes: ['dip_unit', 'copd', 'copsd'],
    models: [
      ...FACTORS.map((factor) => [factor]),
      FACTORS,
      [...FACTORS, 'pd_x_share', 'correlation_x_share'],
    ],
    errors: 'clustered',
  },
} as const;

/** The regressions of one outcome. */
interface Comparison {
  level: keyof typeof DESIGNS;
  outcome: string;
  title: string;
  fitted: Regression[];
  refusal?: string;
}

const NOTES = [
  'Each column is one regression, with standard errors in brackets: robust for the system, and ' +
    'clustered by firm for the firms. All variables are fractions. etl_unit is ETL over all ' +
    'liabilities, and the terms with _x_ are products of centred variables.',
  "One week is much like the last, so the system's standard errors are too small. Go by the R².",
];

export function driversStudy(slice: DatasetSlice): Study {
  const rows = driverRows(slice);
  const comparisons = (['system', 'firms'] as const).flatMap((level) => {
    const { whose, outcomes, models, errors } = DESIGNS[level];
    return outcomes.map((outcome): Comparison => {
      const results = models.map((by) => regress(rows[level], outcome, by, errors));
      return {
        level,
        outcome,
        title: `${whose} ${outcome}`,
        fitted: results.filter((result) => typeof result !== 'string'),
        refusal: results.find((result) => typeof result === 'string'),
      };
    });
  });
  const shown = comparisons.filter(({ fitted }) => fitted.length > 0);
  if (shown.length === 0) {
    throw new InputError(
      `No regression can be fitted: ${comparisons[0].refusal ?? ''}. A week counts once two firms ` +
        'have spreads, accounts and the history for their correlations. Give a longer range.',
    );
  }
  return {
    answer: shown
      .filter(({ outcome }) => outcome === 'dip_unit')
      .map(sentenceOn)
      .join(' '),
    scope: `${countFirms(rows.firms)} firms, ${spanOf(rows.system, 'week')}`,
    tables: shown.map(tableOf),
    notes: [...refusalNotes(comparisons), ...NOTES],
    regressions: shown.flatMap(({ level, fitted }) => fitted.map((each) => ({ level, ...each }))),
    rows: [...rows.system, ...rows.firms].sort((a, b) => compareDates(a.date, b.date)),
    settings: ['seed', 'credit'],
  };
}

function sentenceOn({ level, fitted }: Comparison): string {
  const shares = fitted
    .filter(({ terms }) => terms.length === 2)
    .map(({ terms, adjustedRSquared = NaN }, at) => {
      const share = percent(Math.max(0, adjustedRSquared), 0);
      return `${FACTOR_WORDS[FACTORS.indexOf(terms[1].name)]} ${at === 0 ? 'explains ' : ''}${share}`;
    });
  const list = allOf(shares);
  return level === 'system'
    ? `Taken one at a time, ${list} of the variation in the system's DIP.`
    : `For each firm's part of DIP, ${list}.`;
}

function tableOf({ title, fitted }: Comparison): DataTable {
  const names = new Set(fitted.flatMap(({ terms }) => terms.map(({ name }) => name)));
  const lines = [...names].flatMap((name) => {
    const terms = fitted.map((each) => each.terms.find((term) => term.name === name));
    return [
      [name, ...terms.map((term) => term?.estimate ?? '')],
      ['', ...terms.map((term) => (term ? `(${fourDigits(term.standardError)})` : ''))],
    ];
  });
  return {
    title: `${title}, on ${whole(fitted[0].observations)} rows`,
    columns: [
      { heading: 'Term' },
      ...fitted.map((_, at) => ({ heading: `Model ${at + 1}`, text: fourDigits })),
    ],
    rows: [...lines, ['Adjusted R²', ...fitted.map((each) => fixed(each.adjustedRSquared ?? NaN))]],
  };
}

function refusalNotes(comparisons: readonly Comparison[]): string[] {
  const refused = comparisons.filter(({ refusal }) => refusal !== undefined);
  const byCause = groupBy(refused, ({ refusal = '' }) => refusal);
  return Array.from(byCause, ([cause, some]) => {
    const titles = some.map(({ title }) => title.toLowerCase()).join(', ');
    return `Regressions are left out where ${cause}: ${titles}.`;
  });
}
