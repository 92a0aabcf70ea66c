import { expect, test } from 'vitest';
import { CreditMeasures } from '../../../../models/credit/credit-measures.ts';
import { estimateTally } from '../../../../models/credit/estimate.ts';
import { tabulatedCdf, tabulatedQuantile } from '../../../../models/credit/tabulated-normal.ts';
import { Random } from '../../../../models/random.ts';
import { normalCdf, normalQuantile } from '../../../../models/statistics/normal.ts';
import {
  agrees,
  AWKWARD_PORTFOLIOS,
  EFFORT,
  enumerate,
  portfolioFrom,
} from '../../../support/portfolios.ts';

function measure(rows, effort = {}) {
  const portfolio = portfolioFrom(rows);
  return new CreditMeasures(
    portfolio,
    estimateTally(portfolio, { ...EFFORT, ...effort }, new Random(1)),
    0,
  );
}

test.each(Object.entries(AWKWARD_PORTFOLIOS))('agrees with enumeration: %s', (_, rows) => {
  const exact = enumerate(portfolioFrom(rows));
  const measures = measure(rows);
  const check = (estimate, value) =>
    expect(estimate).toSatisfy((found) => agrees(found, value, 1e-4), `${value}`);
  expect(measures.dip().standardError).toBeLessThan(0.003 * exact.dip);
  check(measures.dip(), exact.dip);
  check(measures.psd(), exact.psd);
  check(measures.etl(), exact.dip / exact.psd);
  rows.forEach((_, firm) => {
    check(measures.copd(firm), exact.copd[firm]);
    check(measures.copsd(firm), exact.copsd[firm]);
  });
});

test('an event that cannot happen has no premium, and nothing is conditional on it', () => {
  const measures = measure([
    [10, 0.95, 0.3, 0.5],
    [20, 1, 0.3, 0.5],
  ]);
  expect(measures.dip()).toEqual({ value: 0, standardError: 0 });
  expect(measures.copsd(0).value).toBe(0);
  expect(measures.etl().value).toBeNaN();
});

test('leaving copsd out changes no other measure', () => {
  const rows = AWKWARD_PORTFOLIOS['two regions'];
  expect(measure(rows, { distress: false }).dip()).toEqual(measure(rows).dip());
});

test('the tabulated Φ equals the plain one to five digits', () => {
  for (let x = -14; x < 10; x += 0.0137) expect(tabulatedCdf(x) / normalCdf(x)).toBeCloseTo(1, 5);
});

test('the tabulated Φ⁻¹ is within 0.0002 of the plain one', () => {
  for (let p = 1e-9; p < 1; p += 0.00037) {
    expect(Math.abs(tabulatedQuantile(p) - normalQuantile(p))).toBeLessThan(0.0002);
  }
});
