import { describe, expect, it } from 'vitest';
import { Random } from '../../../../models/random.ts';
import { fitFixedEffects } from '../../../../models/regression/fixed-effects.ts';
import { grangerFTest, unitRootTest } from '../../../../models/regression/lag-tests.ts';
import { fitLeastSquares } from '../../../../models/regression/ordinary-least-squares.ts';
import { fitPanelQuantile } from '../../../../models/regression/panel-quantile.ts';
import { fitProbit } from '../../../../models/regression/probit.ts';
import { fitSystemGmm } from '../../../../models/regression/system-gmm.ts';
import { independenceTest } from '../../../../models/statistics/independence.ts';
import { peerRows, peerValues } from '../../../support/peers.ts';

const PEER = peerValues('studies-statsmodels');
const PLM = peerValues('studies-plm');

/** Unbalanced, and with gaps. */
const ROWS = peerRows('panel').map(([firm, period, y, x, z, named], at) => {
  return { firm, period, y, x, z, named, at };
});

const [ONE, X, Z] = [() => 1, ({ x }) => x, ({ z }) => z];

const panelOf = (terms, rows = ROWS, response = ({ y }) => y) => ({
  response: rows.map(response),
  columns: terms.map((term) => rows.map(term)),
  firms: rows.map(({ firm }) => `F${firm}`),
  periods: rows.map(({ period }) => period),
});

const tableOf = ({ coefficients }) =>
  coefficients.map(({ estimate, standardError, pValue }) => [estimate, standardError, pValue]);

/** To seven significant digits, number by number. */
function expectAgreement(ours, theirs) {
  if (typeof theirs !== 'number') {
    for (const key of Object.keys(theirs)) expectAgreement(ours[key], theirs[key]);
  } else {
    expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(1e-7 * Math.abs(theirs) + 1e-15);
  }
}

describe('on a panel', () => {
  const pooled = panelOf([ONE, X, Z]);
  const quantile = (panel) => fitPanelQuantile(panel, 0.95, new Random(1));
  const named = (row) => row.named;

  it.each(['classical', 'robust', 'newey_west', 'clustered'])(
    'least squares with %s errors agrees with statsmodels',
    (kind) => {
      const errors = { kind, lags: 4, firms: pooled.firms };
      const fit = fitLeastSquares(pooled.response, pooled.columns, errors);
      expectAgreement(tableOf(fit), PEER[kind]);
      expectAgreement(fit.adjustedRSquared, PEER.adjustedRSquared);
    },
  );

  it('fixed effects agree with dummies in statsmodels, and with linearmodels', () => {
    const fit = fitFixedEffects(panelOf([X, Z], ROWS.toReversed()));
    const estimates = fit.coefficients.map(({ estimate }) => estimate);
    expectAgreement({ ...fit, terms: tableOf(fit), estimates }, PEER.fixed);
  });

  it('the probit agrees with statsmodels', () => {
    const fit = fitProbit(panelOf([ONE, X, Z], ROWS, named));
    expectAgreement({ ...fit, terms: tableOf(fit) }, PEER.probit);
  });

  it("the quantile is scipy's, and its errors are near those of a longer bootstrap", () => {
    quantile(pooled).coefficients.forEach(({ estimate, standardError }, at) => {
      expectAgreement(estimate, PEER.quantile.estimates[at]);
      expect(Math.abs(standardError / PEER.quantile.errors[at] - 1)).toBeLessThan(0.2);
    });
  });

  it.each([
    ['whole', X],
    ['blanked', ({ x, at }) => (at % 11 === 0 ? NaN : x)],
  ])('system GMM agrees with plm on the %s panel', (name, x) => {
    const fit = fitSystemGmm(panelOf([x, ({ z }) => z / 1000]));
    expectAgreement({ ...fit, terms: tableOf(fit) }, PLM[name]);
  });

  it.each([
    ['fixed effects', fitFixedEffects, 2],
    ['the probit', fitProbit, 2],
    ['the quantile', quantile, 2],
    ['system GMM', fitSystemGmm, 3],
  ])('%s: no number from collinear terms, few firms or a constant response', (_, fit, column) => {
    const mix = ({ x, z }) => 2 * x - z / 7;
    expect(fit(panelOf([X, Z, mix], ROWS, named))).toEqual({ fault: 'collinear', column });
    const few = ROWS.filter(({ firm }) => firm < 4);
    expect(fit(panelOf([X], few, named))).toEqual({ fault: 'few_firms', fewest: 5 });
    expect(fit(panelOf([X], ROWS, ONE))).toEqual({ fault: 'constant_response' });
  });

  it('finds a term that the effects absorb', () => {
    const age = ({ firm, period }) => 0.1 * firm + period / 3;
    expect(fitFixedEffects(panelOf([X, age]))).toEqual({ fault: 'collinear', column: 1 });
  });

  it('wants two periods for fixed effects, three for GMM, and five for its second-order test', () => {
    const over = (count) =>
      panelOf(
        [X],
        ROWS.filter(({ period }) => period >= 4 && period < 4 + count),
      );
    expect(fitFixedEffects(over(1))).toEqual({ fault: 'few_periods' });
    expect(fitSystemGmm(over(2))).toEqual({ fault: 'few_periods' });
    expect(fitSystemGmm(over(4))).toHaveProperty('autocorrelation', undefined);
    expect(fitSystemGmm(over(5)).autocorrelation).toBeDefined();
  });

  it('gives no probit where a term parts the ones from the zeros, wholly or on one side', () => {
    const isHigh = ({ x }) => Number(x > 1);
    const either = (row) => isHigh(row) || row.named;
    expect(fitProbit(panelOf([ONE, X], ROWS, isHigh))).toEqual({ fault: 'separated' });
    expect(fitProbit(panelOf([ONE, isHigh], ROWS, either))).toEqual({ fault: 'separated' });
  });
});

describe('on series', () => {
  const noise = peerRows('returns').flat();
  const cumulated = (values, total = 0) => values.map((value) => (total += value));
  const cause = noise.slice(0, 300);
  const walk = cumulated(cause.map((_, at) => noise[300 + at] + 0.5 * noise[299 + at]));
  const effect = cause.map((_, at) => noise[600 + at] + 0.2 * (cause[at - 1] ?? 0));

  it('the unit root test agrees with statsmodels', () => {
    expectAgreement([effect, walk, cumulated(walk)].map(unitRootTest), PEER.unitRoot);
  });

  it("Granger's F test agrees with statsmodels, both ways", () => {
    expectAgreement([grangerFTest(cause, effect, 3), grangerFTest(effect, cause, 3)], PEER.granger);
  });

  it('the test of independence agrees with scipy, also where ties empty a class', () => {
    const floored = walk.map((value) => Math.max(value, PEER.floor));
    const tests = [cause, floored].map((series) => independenceTest(series, effect));
    expectAgreement(tests, PEER.independence);
  });

  it('gives no number for a series that is short or constant', () => {
    for (const series of [cause.slice(0, 15), cause.map(() => 0.29)]) {
      const other = effect.slice(0, series.length);
      expect(unitRootTest(series)).toBeUndefined();
      expect(grangerFTest(series, other, 3)).toBeUndefined();
      expect(independenceTest(series, other)).toBeUndefined();
    }
  });
});
