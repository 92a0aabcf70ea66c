import { binomialQuantile } from '../../../models/validation/binomial.ts';
import type { CoverageTests, RatioTest } from '../../../models/validation/coverage.ts';
import { type Content, html } from '../report/markup.ts';
import { fixed, pValue } from '../report/numbers.ts';
import type { Finding } from '../report/report.ts';
import { type Column, marked } from '../report/tables.ts';

export const SIGNIFICANCE = 0.05;

export const TOO_SHORT = 'The range holds too few days after the models have warmed up.';

export function isRejected(p: number): boolean {
  return p <= SIGNIFICANCE;
}

export function verdictOf(p: number): Finding['verdict'] {
  return Number.isNaN(p) ? 'note' : isRejected(p) ? 'fail' : 'pass';
}

/** Fails if more of the tests reject than chance would explain, were they independent. */
export function rejections(all: readonly number[], say: (count: string) => string): Finding {
  const ps = all.filter((p) => !Number.isNaN(p));
  const rejected = ps.filter(isRejected).length;
  const allowed = binomialQuantile(1 - SIGNIFICANCE - 1e-9, ps.length, SIGNIFICANCE);
  return {
    verdict: ps.length === 0 ? 'note' : rejected > allowed ? 'fail' : 'pass',
    text: say(`${rejected} of ${ps.length}`),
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
