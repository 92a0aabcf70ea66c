import { Random } from '../../../../models/random.ts';
import { isRefusal, type Refusal } from '../../../../models/regression/fit.ts';
import { quarterOf } from '../../../../streams/dates.ts';
import { isMeasure } from '../../../../streams/measures/catalogue.ts';
import type { DatasetSlice } from '../../../data/datasets/slice.ts';
import { InputError } from '../../../platform/errors.ts';
import { warn } from '../../../platform/terminal/status.ts';
import { plain } from '../../document/numbers.ts';
import type { Method, StudyFlags } from '../options.ts';
import { columnsOf, CONSTANT, namedTerms, type Regression, whyRefused } from '../regression.ts';
import type { Study } from '../study.ts';
import { columnOf, completeRows, countFirms, type Row, spanOf } from '../table-rows.ts';
import { answerOf, tablesOf } from './findings.ts';
import { centredRows, ESTIMATORS } from './methods.ts';
import { readTraits } from './read-traits.ts';
import { panelRows } from './rows.ts';
import { lagName, variablesOf } from './variables.ts';

/** Clustered errors are known to run small below about this many firms. */
const AMPLE_FIRMS = 30;

export async function panelStudy(slice: DatasetSlice, flags: StudyFlags): Promise<Study> {
  const { universe } = slice;
  const { method = 'fixed', traits: path } = flags;
  // The dataset's sheet is not the traits'.
  const options = { ...flags, sheet: undefined };
  const traits = path === undefined ? undefined : await readTraits(path, universe.firms, options);
  traits?.notes.forEach(warn);
  const variables = variablesOf(flags, universe, traits);
  const [outcome, by] = [variables.outcome.name, variables.terms.map(({ name }) => name)];
  for (const { kind, name } of [variables.outcome, ...variables.terms]) {
    if (kind === 'trait' && (name === 'size' || isMeasure(name)))
      warn(`${name} is taken from the traits file. Rename that column to get Tailwatch's own.`);
  }
  const all = panelRows(slice, variables);
  checkValues(all, outcome, by, method);

  const estimator = ESTIMATORS[method];
  const fitted = estimator.hasConstant ? [CONSTANT, ...by] : by;
  const [rows, lags] =
    method === 'gmm'
      ? [centredRows(all, outcome, by), [lagName(outcome)]]
      : [completeRows(all, [outcome, ...by]), []];
  const panel = {
    response: columnOf(rows, outcome),
    columns: columnsOf(rows, fitted),
    firms: rows.map(({ firm }) => firm),
    periods: rows.map(({ date }) => quarterOf(date)),
  };
  const fit = estimator.fit(panel, new Random(universe.settings.seed, 'panel'));
  const [names, used] = [[...lags, ...fitted], completeRows(rows, [...lags, ...by])];
  if (isRefusal(fit)) {
    const cause = whyRefused(fit, used, names);
    throw new InputError(`No regression can be fitted: ${cause}. ${mendFor(fit, method)}`);
  }
  const { coefficients, ...statistics } = fit;
  const regression: Regression = {
    outcome,
    method,
    errors: estimator.errors,
    observations: used.length,
    firms: countFirms(used),
    terms: namedTerms(names, { coefficients }),
    ...statistics,
  };
  return {
    answer: answerOf(regression, method, by),
    scope: `${regression.firms} firms, ${spanOf(used, 'quarter')}`,
    tables: tablesOf(regression, method),
    notes: [
      `Each term is as it was known a quarter before. ${estimator.note}`,
      ...(regression.firms < AMPLE_FIRMS
        ? [`With only ${regression.firms} firms, the standard errors may be too small.`]
        : []),
    ],
    regressions: [regression],
    rows,
  };
}

function checkValues(rows: readonly Row[], outcome: string, by: string[], method: Method): void {
  const empty = [outcome, ...by].find((name) => completeRows(rows, [name]).length === 0);
  if (empty !== undefined) {
    throw new InputError(
      `There are too few quarters: no firm has a value of ${empty} for any. Terms come from the ` +
        'quarter before, and most measures need a year of history. Give a longer range.',
    );
  }
  if (method !== 'probit') return;
  const odd = completeRows(rows, [outcome]).find(({ values }) => ![0, 1].includes(values[outcome]));
  if (!odd) return;
  throw new InputError(
    `A probit explains a trait that is 0 or 1, but ${outcome} is ${plain(odd.values[outcome])} for ` +
      `${odd.firm} on ${odd.date}. Name another with --explain, or use another --method.`,
  );
}

function mendFor({ fault }: Refusal, method: Method): string {
  if (fault === 'collinear')
    return `Leave it out of --by. ${ESTIMATORS[method].collinearMend ?? ''}`.trim();
  if (fault === 'constant_response') return 'Name another with --explain.';
  if (fault === 'few_periods') return 'Give a longer range.';
  return `Add ${fault === 'few_rows' ? 'quarters' : 'firms'}, or name fewer terms with --by.`;
}
