/** ln Γ(x) for x > 0, by Stirling's series once x has been stepped up past 12. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 12; x++) product *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** ln of Student's t density at 0. */
export function studentLogPeak(degrees: number): number {
  return logGamma((degrees + 1) / 2) - logGamma(degrees / 2) - 0.5 * Math.log(degrees * Math.PI);
}

/** A law that is symmetric about 0. */
export interface SymmetricLaw {
  density: (x: number) => number;
  cdf: (x: number) => number;
}

/** Student's t, with variance ν/(ν − 2). Its CDF keeps about 13 digits in the lower tail. */
export function student(degrees: number): SymmetricLaw {
  const logPeak = studentLogPeak(degrees);
  const density = (x: number): number =>
    Math.exp(logPeak - ((degrees + 1) / 2) * Math.log1p((x * x) / degrees));
  const cdf = (x: number): number => {
    const share = degrees / (degrees + x * x);
    const front = Math.abs(x) * density(x);
    const tail =
      share < (degrees + 2) / (degrees + 5)
        ? (front / degrees) * betaFraction(degrees / 2, 0.5, share)
        : 0.5 - front * betaFraction(0.5, degrees / 2, (x * x) / (degrees + x * x));
    return x < 0 ? tail : 1 - tail;
  };
  return { density, cdf };
}

/** The continued fraction of the incomplete beta function, by Lentz's method. */
export function betaFraction(a: number, b: number, x: number): number {
  let [upper, lower, value] = [Infinity, 1, 1];
  for (let k = 1; k < 500; k++) {
    const m = k >> 1;
    const top = k % 2 === 1 ? -(a + m) * (a + b + m) : m * (b - m);
    const term = (top * x) / ((a + k - 1) * (a + k));
    lower = 1 / (1 + term * lower);
    upper = 1 + term / upper;
    value *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) break;
  }
  return value;
}
