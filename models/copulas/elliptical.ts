import { normalCdf, normalDensity } from '../statistics/normal.ts';
import { logGamma, student } from '../statistics/student.ts';
import { TabulatedLaw } from '../statistics/tabulated-law.ts';
import type { Family, Link } from './family.ts';

/** The level is the correlation, Λ(x) = (1 − e⁻ˣ)/(1 + e⁻ˣ), and the news is x·y. */
const CORRELATION: Link = {
  level: (drive) => 2 / (1 + Math.exp(-drive)) - 1,
  drive: (level) => 2 * Math.atanh(level),
  slope: (level) => (1 - level * level) / 2,
  news: (_u, _v, x, y) => x * y,
  usualWeight: 0.1,
  limit: 7,
};

export function normalFamily(): Family {
  const law = new TabulatedLaw({ cdf: normalCdf, density: normalDensity });
  return {
    score: (u) => law.quantile(u),
    logDensity(x, y, rho) {
      const rest = 1 - rho * rho;
      return -0.5 * (Math.log(rest) + (rho * (rho * (x * x + y * y) - 2 * x * y)) / rest);
    },
    conditional: (x, y, rho) => law.cdf((x - rho * y) / Math.sqrt(1 - rho * rho)),
    conditionalQuantile: (p, y, rho) =>
      law.cdf(rho * y + Math.sqrt(1 - rho * rho) * law.quantile(p)),
    parameterAt: (level) => level,
    link: CORRELATION,
  };
}

export function studentFamily(degrees: number): Family {
  const law = new TabulatedLaw(student(degrees));
  const given = new TabulatedLaw(student(degrees + 1));
  const half = degrees / 2;
  const constant = logGamma(half + 1) + logGamma(half) - 2 * logGamma(half + 0.5);
  const widthAt = (y: number, rho: number): number =>
    Math.sqrt(((degrees + y * y) * (1 - rho * rho)) / (degrees + 1));
  return {
    score: (u) => law.quantile(u),
    logDensity(x, y, rho) {
      const rest = 1 - rho * rho;
      const joint = 1 + (x * x + y * y - 2 * rho * x * y) / (degrees * rest);
      const apart = (1 + (x * x) / degrees) * (1 + (y * y) / degrees);
      return constant + (half + 0.5) * Math.log(apart / joint) - 0.5 * Math.log(rest * joint);
    },
    conditional: (x, y, rho) => given.cdf((x - rho * y) / widthAt(y, rho)),
    conditionalQuantile: (p, y, rho) => law.cdf(rho * y + widthAt(y, rho) * given.quantile(p)),
    parameterAt: (level) => level,
    link: CORRELATION,
  };
}

/** The t copula's limit of P(U < q | V < q) as q → 0: 2·t_(ν+1)(−√((ν+1)(1−ρ)/(1+ρ))). */
export function studentTailDependence(degrees: number, rho: number): number {
  return 2 * student(degrees + 1).cdf(-Math.sqrt(((degrees + 1) * (1 - rho)) / (1 + rho)));
}
