export function meanOf(values: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** The sample covariance, over n − 1. */
export function covarianceOf(first: readonly number[], second: readonly number[]): number {
  const [firstMean, secondMean] = [meanOf(first), meanOf(second)];
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += (first[i] - firstMean) * (second[i] - secondMean);
  return sum / (first.length - 1);
}

export function standardDeviationOf(values: readonly number[]): number {
  return Math.sqrt(covarianceOf(values, values));
}

/** Pearson's. */
export function correlationOf(first: readonly number[], second: readonly number[]): number {
  return covarianceOf(first, second) / (standardDeviationOf(first) * standardDeviationOf(second));
}

/** The values at the positions where both series have one; NaN stands for none. */
export function commonValues(
  first: readonly number[],
  second: readonly number[],
): [number[], number[]] {
  const isCommon = (_: number, at: number): boolean => !Number.isNaN(first[at] + second[at]);
  return [first.filter(isCommon), second.filter(isCommon)];
}
