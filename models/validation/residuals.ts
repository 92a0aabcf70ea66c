import { chiSquareTail } from '../statistics/chi-square.ts';
import { ljungBox } from '../statistics/ljung-box.ts';
import { meanOf } from '../statistics/moments.ts';

export const RESIDUAL_LAGS = 10;

/** A right model leaves mean 0, deviation 1 and no autocorrelation. Normal errors have kurtosis 3. */
export interface ResidualTests {
  mean: number;
  deviation: number;
  skewness: number;
  kurtosis: number;
  /** Jarque and Bera's p-value. */
  normalityP: number;
  /** Ljung and Box's p-values: of the residuals, and of their squares. */
  levelsP: number;
  squaresP: number;
}

export function residualTests(residuals: readonly number[]): ResidualTests {
  const mean = meanOf(residuals);
  const moment = (power: number): number => meanOf(residuals.map((z) => (z - mean) ** power));
  const deviation = Math.sqrt(moment(2));
  const [skewness, kurtosis] = [3, 4].map((power) => moment(power) / deviation ** power);
  const jarqueBera = (residuals.length / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4);
  const squares = residuals.map((z) => z * z);
  return {
    mean,
    deviation,
    skewness,
    kurtosis,
    normalityP: chiSquareTail(jarqueBera, 2),
    levelsP: ljungBox(residuals, RESIDUAL_LAGS),
    squaresP: ljungBox(squares, RESIDUAL_LAGS),
  };
}
