import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Random } from '../../../../models/random.ts';
import { leadingEigenpairs } from '../../../../models/statistics/leading-eigenpairs.ts';
import { pairwiseCorrelations } from '../../../../models/statistics/pairwise-correlations.ts';

const SIZE = 80;
const square = (cell) =>
  Array.from({ length: SIZE }, (_, i) => Float64Array.from({ length: SIZE }, (_, j) => cell(i, j)));

function simulated(loading) {
  const random = new Random(1);
  const market = Float64Array.from({ length: 60 }, () => random.normal());
  return pairwiseCorrelations(
    Array.from({ length: SIZE }, () => market.map((move) => loading * move + random.normal())),
  );
}

test.each([
  ['one strong factor', simulated(1)],
  ['noise alone', simulated(0)],
  ['two equal blocks', square((i, j) => (i === j ? 1 : i % 2 === j % 2 ? 0.5 : 0))],
])('equals the head of a full decomposition: %s', (_, matrix) => {
  const full = new EigenvalueDecomposition(matrix.map((row) => Array.from(row)));
  const values = full.realEigenvalues.toReversed();
  const count = 1 + values.findIndex((_, k) => values.slice(0, k + 1).reduce((a, b) => a + b) > 26);
  const pairs = leadingEigenpairs(matrix, 26);
  expect(pairs.map(({ value }) => value)).toEqual(
    values.slice(0, count).map((value) => expect.closeTo(value, 9)),
  );
  // A repeated value leaves the vectors open, but not each row's weight in them.
  const weight = full.eigenvectorMatrix.getRow(7).slice(-count);
  expect(Math.hypot(...pairs.map(({ vector }) => vector[7]))).toBeCloseTo(Math.hypot(...weight), 8);
});
