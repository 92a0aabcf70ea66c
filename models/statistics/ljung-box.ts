import { chiSquareTail } from './chi-square.ts';
import { meanOf } from './moments.ts';

/** The p-value of Q = n(n + 2)·Σ r_j²/(n − j) over the first `lags` autocorrelations r_j. */
export function ljungBox(values: readonly number[], lags: number): number {
  const [count, mean] = [values.length, meanOf(values)];
  const covarianceAt = (lag: number): number => {
    let sum = 0;
    for (let at = lag; at < count; at++) sum += (values[at] - mean) * (values[at - lag] - mean);
    return sum;
  };
  const variance = covarianceAt(0);
  let sum = 0;
  for (let lag = 1; lag <= lags; lag++) sum += (covarianceAt(lag) / variance) ** 2 / (count - lag);
  return chiSquareTail(count * (count + 2) * sum, lags);
}
