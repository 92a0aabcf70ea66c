import { betaFraction, logGamma } from './student.ts';

/** P(F > x) for Fisher's F with these degrees of freedom, by the incomplete beta function. */
export function fisherTail(x: number, upper: number, lower: number): number {
  if (x <= 0) return 1;
  const [a, b, share] = [lower / 2, upper / 2, lower / (lower + upper * x)];
  const front = Math.exp(
    logGamma(a + b) - logGamma(a) - logGamma(b) + a * Math.log(share) + b * Math.log1p(-share),
  );
  return share < (a + 1) / (a + b + 2)
    ? (front / a) * betaFraction(a, b, share)
    : 1 - (front / b) * betaFraction(b, a, 1 - share);
}
