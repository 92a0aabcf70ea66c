import { describe, expect, it } from 'vitest';
import { connectedness } from '../../../../../models/equity/principal-components.ts';
import { mean, pearson } from '../../../../support/brute-force.ts';
import { foldOf, readingOf, testUniverse } from '../../../../support/fold.ts';
import { closeAll, returnsOf, simulatedDays } from '../../../../support/simulated-market.ts';

// Closed forms: two series have the eigenvalues 1 ± ρ, with squared loadings of ½.
describe('interconnectedness and absorption', () => {
  it('follow from the correlation of two firms, and leave a constant one out', () => {
    const days = simulatedDays(['A', 'FLAT', 'B'], 300);
    for (const { prices } of days) prices.FLAT = 70;
    const universe = testUniverse(['A', 'FLAT', 'B'], ['interconnectedness', 'absorption']);
    const readings = closeAll(foldOf(universe), days);
    const [a, b] = ['A', 'B'].map((id) => returnsOf(days, id).slice(-261));
    const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;
    const half = (1 + pearson(a, b)) / 2;
    const expected = (variance(b) / variance(a.map((value, day) => value + b[day]))) * half;
    expect(readingOf(readings, 'interconnectedness', 'B').value).toBeCloseTo(expected, 12);
    expect(readingOf(readings, 'interconnectedness', 'FLAT').status).toBe('no_variation');
    expect(readingOf(readings, 'absorption', 'system')).toMatchObject({
      value: expect.closeTo(half, 12),
      coverage: { firms: 2, of: 3 },
    });
  });

  it('take further components until they explain enough', () => {
    const [u, v] = [
      [1, 1, -1, -1],
      [1, -1, 1, -1],
    ];
    const sharesAt = (explained) => connectedness([u, u, v], explained).shares;
    expect(sharesAt(0.6)).toEqual([0.2, 0.2, 0].map((share) => expect.closeTo(share, 12)));
    expect(sharesAt(0.7)).toEqual([0.2, 0.2, 0.2].map((share) => expect.closeTo(share, 12)));
  });
});
