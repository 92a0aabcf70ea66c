import { logGamma } from '../statistics/student.ts';

const logFactorials: number[] = [];

/** ln of n choose k; −∞ where there is no way to choose. */
export function logChoose(n: number, k: number): number {
  if (k < 0 || k > n) return -Infinity;
  while (logFactorials.length <= n) logFactorials.push(logGamma(logFactorials.length + 1));
  return logFactorials[n] - logFactorials[k] - logFactorials[n - k];
}

/** ln of the chance of one given sequence of hits and misses, with 0·ln 0 = 0. */
export function logSequenceChance(hits: number, misses: number, rate: number): number {
  return (hits && hits * Math.log(rate)) + (misses && misses * Math.log1p(-rate));
}

export function binomialChance(hits: number, trials: number, rate: number): number {
  return Math.exp(logChoose(trials, hits) + logSequenceChance(hits, trials - hits, rate));
}

/** The fewest hits whose cumulative chance reaches `level`. */
export function binomialQuantile(level: number, trials: number, rate: number): number {
  let cumulative = 0;
  for (let hits = 0; hits < trials; hits++) {
    cumulative += binomialChance(hits, trials, rate);
    if (cumulative >= level) return hits;
  }
  return trials;
}
