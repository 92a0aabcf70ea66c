import { expect, test } from 'vitest';
import { normalCdf, normalDensity, normalQuantile } from '../../../../models/statistics/normal.ts';

// From scipy.stats.norm.cdf.
const POINTS = [
  [-37, 5.7255712225239266e-300],
  [-20, 2.7536241186061556e-89],
  [-8, 6.22096057427174e-16],
  [-4, 3.167124183311986e-5],
  [-2.5, 0.006209665325776132],
  [-2.49, 0.006387154764943171],
  [-1, 0.15865525393145707],
  [0.3, 0.6179114221889526],
  [2.6, 0.9953388119762813],
];

test.each(POINTS)('Φ(%d) and its inverse agree with SciPy', (x, p) => {
  expect(normalCdf(x) / p).toBeCloseTo(1, 12);
  expect(normalQuantile(p) / x).toBeCloseTo(1, 13);
});

test('the centre and the ends', () => {
  expect([-Infinity, 0, Infinity].map(normalCdf)).toEqual([0, 0.5, 1]);
  expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
  expect(normalDensity(1)).toBeCloseTo(0.24197072451914337, 15);
});
