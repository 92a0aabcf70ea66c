import { dot } from '../vectors.ts';
import type { Column, Refusal } from './fit.ts';
import { extendSpan, inverseColumns } from './small-matrix.ts';

/**
 * The rows of (XᵀX)⁻¹Xᵀ: each least-squares coefficient is its row times the response. They come
 * from X = QR, so columns of very different sizes cost no digits.
 */
export function linearWeights(columns: readonly Column[]): number[][] | Refusal {
  const span: number[][] = [];
  const column = columns.findIndex((each) => !extendSpan(span, each));
  if (column >= 0) return { fault: 'collinear', column };
  const inverse = inverseColumns(
    span.map((axis, row) => columns.map((each, at) => (at < row ? 0 : dot(axis, each)))),
  );
  return columns.map((_, at) =>
    combination(
      span,
      inverse.map((each) => each[at]),
    ),
  );
}

/** Σ multiple·column, row by row. */
export function combination(columns: readonly Column[], multiples: readonly number[]): number[] {
  const total = columns[0].map(() => 0);
  columns.forEach((column, at) => {
    for (let row = 0; row < total.length; row++) total[row] += multiples[at] * column[row];
  });
  return total;
}

export function residualsOf(
  response: Column,
  columns: readonly Column[],
  estimates: readonly number[],
): number[] {
  return combination([response, ...columns], [1, ...estimates.map((estimate) => -estimate)]);
}
