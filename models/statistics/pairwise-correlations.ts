import { innerProduct } from '../vectors.ts';

/**
 * Pearson correlations of equally long series, as rows of a matrix. NaN marks a missing day, and
 * a pair uses the days that both have. A pair with no common movement gets 0.
 */
export function pairwiseCorrelations(series: readonly Float64Array[]): Float64Array[] {
  const standardised = series.map(standardise);
  const matrix = series.map(() => new Float64Array(series.length));
  for (let i = 0; i < series.length; i++) {
    matrix[i][i] = 1;
    for (let j = 0; j < i; j++) {
      const whole = innerProduct(standardised[i], standardised[j]);
      matrix[i][j] = matrix[j][i] = Number.isNaN(whole)
        ? onCommonDays(series[i], series[j])
        : whole;
    }
  }
  return matrix;
}

/** Centred and of unit length; all NaN if a day is missing. */
function standardise(values: Float64Array): Float64Array {
  const result = values.slice();
  let total = 0;
  for (let day = 0; day < values.length; day++) total += values[day];
  for (let day = 0; day < values.length; day++) result[day] -= total / values.length;
  const length = Math.sqrt(innerProduct(result, result));
  for (let day = 0; day < values.length; day++) result[day] /= length;
  return result;
}

function onCommonDays(first: Float64Array, second: Float64Array): number {
  let [days, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let day = 0; day < first.length; day++) {
    const x = first[day];
    const y = second[day];
    if (Number.isNaN(x + y)) continue;
    days += 1;
    sumX += x;
    sumY += y;
    sumXX += x * x;
    sumYY += y * y;
    sumXY += x * y;
  }
  const scale = Math.sqrt((days * sumXX - sumX * sumX) * (days * sumYY - sumY * sumY));
  return scale > 0 ? (days * sumXY - sumX * sumY) / scale : 0;
}
