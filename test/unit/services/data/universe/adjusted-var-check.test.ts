import { expect, it } from 'vitest';
import { buildUniverse } from '../../../../../services/data/universe/build-universe.ts';

function build(adjustedVar, measures = ['lc_var']) {
  const config = { market: 'MKT', firms: [{ id: 'A' }], measures, settings: { adjustedVar } };
  return buildUniverse({ config, live: true, warn: () => {} });
}

it.each([
  [{ portfolio: [{ firm: 'MKT', value: 1 }] }, /portfolio: MKT is no firm. Use one of A/],
  [{ firms: ['A', 'a'] }, /firms: a is no firm/],
  [{ discountCurve: [0.01, 0.02].map((rate) => ({ years: 2, rate })) }, /two rates for 2 years/],
])('refuses %j', (settings, message) => expect(() => build(settings)).toThrow(message));

it('lets a portfolio be while nothing is measured on it', () => {
  expect(build({ firms: ['B'] }, ['default']).measures).toContain('default_intensity');
});
