import { expect, test } from 'vitest';
import { factorLoadings } from '../../../../models/credit/factor-loadings.ts';
import { Random } from '../../../../models/random.ts';
import { pairwiseCorrelations } from '../../../../models/statistics/pairwise-correlations.ts';

const product = (a, b) => a.reduce((total, value, k) => total + value * b[k], 0);
const matrixOf = (rows) => rows.map((row) => Float64Array.from(row));

test.each([1, 2, 3, 12, 40])(
  'recovers the correlations of a three-factor model of %d firms',
  (firms) => {
    const random = new Random(firms);
    const truth = Array.from({ length: firms }, () =>
      [0.6, 0, 0].map((mean) => mean + 0.6 * (random.uniform() - 0.5)),
    );
    const correlations = matrixOf(
      truth.map((a) => truth.map((b) => (a === b ? 1 : product(a, b)))),
    );
    const fitted = factorLoadings(correlations, 3);
    expect(fitted.map((row) => row.length)).toEqual(truth.map(() => 3));
    for (let i = 0; i < firms; i++) {
      for (let j = 0; j < i; j++)
        expect(product(fitted[i], fitted[j])).toBeCloseTo(correlations[i][j], 3);
    }
  },
);

test.each([
  [
    'twins',
    [
      [1, 1, 1],
      [1, 1, 1],
      [1, 1, 1],
    ],
  ],
  [
    'a matrix that is not positive semi-definite',
    [
      [1, 0.9, 0.9],
      [0.9, 1, -0.9],
      [0.9, -0.9, 1],
    ],
  ],
])('leaves each firm some risk of its own: %s', (_, rows) => {
  for (const row of factorLoadings(matrixOf(rows), 3))
    expect(product(row, row)).toBeCloseTo(0.99, 9);
});

test('a pair is correlated over the days that both have', () => {
  const [first] = pairwiseCorrelations(
    matrixOf([
      [1, 2, 3, 4],
      [1, 3, 2, 4],
      [2, NaN, 6, 8],
      [NaN, 1, NaN, NaN],
    ]),
  );
  // By hand: a covariance of 4 over variances of 5; an exact line; a single day.
  [1, 0.8, 1, 0].forEach((expected, j) => expect(first[j]).toBeCloseTo(expected, 12));
});
