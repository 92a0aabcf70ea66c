import type { Random } from '../../../../models/random.ts';
import {
  type Fit,
  type Panel,
  type Refusal,
  rowsByKey,
} from '../../../../models/regression/fit.ts';
import { fitFixedEffects, lessGroupMeans } from '../../../../models/regression/fixed-effects.ts';
import { BOOTSTRAP_DRAWS, fitPanelQuantile } from '../../../../models/regression/panel-quantile.ts';
import { fitProbit } from '../../../../models/regression/probit.ts';
import { fitSystemGmm } from '../../../../models/regression/system-gmm.ts';
import { quarterOf } from '../../../../streams/dates.ts';
import { level } from '../../document/numbers.ts';
import type { Method } from '../options.ts';
import type { Regression } from '../regression.ts';
import { columnOf, completeRows, type Row } from '../table-rows.ts';
import { lagName } from './variables.ts';

const QUANTILE = 0.95;

interface Estimator {
  title: string;
  /** What rises or falls with a term, as the answer says it. */
  subject(outcome: string): string;
  errors: Regression['errors'];
  /** How it works, for the notes. */
  note: string;
  /** What to try with a term that is collinear. */
  collinearMend?: string;
  hasConstant: boolean;
  fit(panel: Panel, random: Random): (Fit & Partial<Regression>) | Refusal;
}

export const ESTIMATORS: Record<Method, Estimator> = {
  fixed: {
    title: 'Fixed effects',
    subject: (outcome) => `Within a firm, ${outcome}`,
    errors: 'clustered',
    note: 'Each firm and each quarter has its own effect. Errors are clustered by firm.',
    collinearMend:
      'The effects absorb a term that is fixed for each firm, or the same for all firms; --method quantile can take it.',
    hasConstant: false,
    fit: fitFixedEffects,
  },
  quantile: {
    title: `Quantile regression at ${level(QUANTILE)}`,
    subject: (outcome) => `The ${level(QUANTILE)} quantile of ${outcome}`,
    errors: 'bootstrap',
    note: `All firms and quarters are pooled. Errors come from ${BOOTSTRAP_DRAWS} seeded draws of whole firms.`,
    hasConstant: true,
    fit: (panel, random) => fitPanelQuantile(panel, QUANTILE, random),
  },
  probit: {
    title: 'Probit',
    subject: (outcome) => `The chance that ${outcome} is 1`,
    errors: 'clustered',
    note: 'All firms and quarters are pooled. Errors are clustered by firm.',
    hasConstant: true,
    fit: fitProbit,
  },
  gmm: {
    title: 'System GMM',
    subject: (outcome) => `Given its own past, ${outcome}`,
    errors: 'clustered',
    note:
      "Each variable is taken less its quarter's mean, also in --table. Errors are robust within " +
      'firms. A p below 0.05 in either test speaks against the instruments, and so the estimates.',
    collinearMend: "A term that is the same for all firms is lost with the quarter's mean.",
    hasConstant: false,
    fit: fitSystemGmm,
  },
};

/**
 * The rows for GMM: all that have an outcome, with its lag. Centring on each quarter's mean takes
 * out common shocks, as dummies would, but adds no instruments.
 */
export function centredRows(all: readonly Row[], outcome: string, by: readonly string[]): Row[] {
  const rows = completeRows(all, [outcome]);
  const quarters = rowsByKey(rows.map(({ date }) => date));
  const [centred, ...terms] = [outcome, ...by].map((name) =>
    lessGroupMeans(columnOf(rows, name), quarters),
  );
  const outcomes = new Map(
    rows.map(({ date, firm }, row) => [`${quarterOf(date)} ${firm}`, centred[row]]),
  );
  return rows.map(({ date, firm }, row) => ({
    date,
    firm,
    values: {
      [outcome]: centred[row],
      [lagName(outcome)]: outcomes.get(`${quarterOf(date) - 1} ${firm}`) ?? NaN,
      ...Object.fromEntries(by.map((name, at) => [name, terms[at][row]])),
    },
  }));
}
