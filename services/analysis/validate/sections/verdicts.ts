import { binomialQuantile } from '../../../../models/validation/binomial.ts';
import type { CoverageTests, RatioTest } from '../../../../models/validation/coverage.ts';
import { dieboldMariano } from '../../../../models/validation/forecast-loss.ts';
import { type Content, html } from '../../document/markup.ts';
import { fixed, pValue } from '../../document/numbers.ts';
import type { Finding } from '../report.ts';
import { type Column, marked } from '../../document/tables.ts';

const SIGNIFICANCE = 0.05;

export const TOO_SHORT = 'The range holds too few days after the models have warmed up.';

/** With fewer days, the normal law is no guide to a mean of rare events. */
const FEWEST_DAYS = 10;

/** The two-sided p-value that daily errors have mean zero. NaN if they are too few. */
export function meanErrorP(errors: readonly number[], events = errors.length): number {
  return events < FEWEST_DAYS ? NaN : dieboldMariano(errors).p;
}

export function isRejected(p: number): boolean {
  return p <= SIGNIFICANCE;
}

export function verdictOf(p: number): Finding['verdict'] {
  return Number.isNaN(p) ? 'note' : isRejected(p) ? 'fail' : 'pass';
}

/**
 * Fails if more of the tests reject than chance would explain, were they independent.
 * The count ends the sentence that `lead` begins.
 */
export function rejections(all: readonly number[], lead: string): Finding {
  const ps = all.filter((p) => !Number.isNaN(p));
  const rejected = ps.filter(isRejected).length;
  const allowed = binomialQuantile(1 - SIGNIFICANCE - 1e-9, ps.length, SIGNIFICANCE);
  if (ps.length === 0) return { verdict: 'note', text: `${lead} no series: none could be tested.` };
  return {
    verdict: rejected > allowed ? 'fail' : 'pass',
    text: `${lead} ${rejected} of ${ps.length} series; chance explains up to ${allowed}.`,
  };
}

export function pCell(p: number): Content {
  return marked(pValue(p), isRejected(p) && 'red');
}

export function coverageColumns<Row extends CoverageTests>(): Column<Row>[] {
  const cell = ({ statistic, p }: RatioTest): Content => html`${pCell(p)} (${fixed(statistic, 1)})`;
  return [
    ['Kupiec p (LR)', ({ kupiec }) => cell(kupiec)],
    ['Independence p (LR)', ({ independence }) => cell(independence)],
    ['Both p (LR)', ({ conditional }) => cell(conditional)],
  ];
}
