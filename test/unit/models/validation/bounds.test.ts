import { expect, it } from 'vitest';
import { dccBounds, garchBounds } from '../../../../models/validation/bounds.ts';
import { TRUE_GJR } from '../../../support/simulated-garch.ts';

it.each([
  [{}, []],
  [{ alpha: 0 }, ['α = 0']],
  [{ alpha: 0, gamma: 0 }, ['α = 0']],
  [{ gamma: -0.03 }, ['α + γ = 0']],
  [{ omega: 2e-12, beta: 0.91 }, ['ω = 0', 'persistence = 1']],
  [{ degrees: 500, skew: 1 }, ['ν at a limit']],
])('finds the bounds of a GARCH fit with %o', (changes, bounds) => {
  expect(garchBounds({ parameters: { ...TRUE_GJR, ...changes }, variance: 2e-4 })).toEqual(bounds);
});

it('finds those of a DCC fit', () => {
  expect(dccBounds({ a: 0.02, b: 0.95 })).toEqual([]);
  expect(dccBounds({ a: 0, b: 0.9999 })).toEqual(['a = 0', 'a + b = 1']);
});
