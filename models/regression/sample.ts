/** The observations of a regression, one a row. */
export interface Sample {
  /** Row after row, each of `width` values. An intercept needs its own column of ones. */
  regressors: Float64Array;
  response: Float64Array;
  width: number;
  /** How many rows are in use; the arrays may be longer. */
  rows: number;
}

export function sampleOf(
  rows: readonly (readonly number[])[],
  response: ArrayLike<number>,
): Sample {
  const width = rows[0]?.length ?? 0;
  const regressors = new Float64Array(rows.length * width);
  for (let row = 0; row < rows.length; row++) {
    for (let column = 0; column < width; column++)
      regressors[row * width + column] = rows[row][column];
  }
  return { regressors, response: Float64Array.from(response), width, rows: rows.length };
}

export function rowOf({ regressors, width }: Sample, row: number): number[] {
  const values: number[] = [];
  for (let column = 0; column < width; column++) values.push(regressors[row * width + column]);
  return values;
}

/** One row's regressors times the coefficients. */
export function predict(sample: Sample, row: number, coefficients: readonly number[]): number {
  const { regressors, width } = sample;
  let sum = 0;
  for (let column = 0; column < width; column++) {
    sum += regressors[row * width + column] * coefficients[column];
  }
  return sum;
}
