import { normalCdf, normalDensity } from './normal.ts';

/** P(χ² > x) for a whole number of degrees of freedom, by its finite series. */
export function chiSquareTail(x: number, degrees: number): number {
  if (x <= 0) return 1;
  const isOdd = degrees % 2 === 1;
  const root = Math.sqrt(x);
  let tail = isOdd ? 2 * normalCdf(-root) : 0;
  let term = isOdd ? 2 * normalDensity(root) * root : Math.exp(-x / 2);
  for (let step = isOdd ? 3 : 2; step <= degrees; step += 2) {
    tail += term;
    term *= x / step;
  }
  return Math.min(1, tail);
}
