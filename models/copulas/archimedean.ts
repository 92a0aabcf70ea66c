import type { Family, Link } from './family.ts';

const { exp, expm1, log, log1p } = Math;

/** The level is the tail dependence λ, Λ is logistic, and the news is |u − v|. */
const TAIL_DEPENDENCE: Link = {
  level: (drive) => 1 / (1 + exp(-drive)),
  drive: (level) => log(level / (1 - level)),
  slope: (level) => level * (1 - level),
  news: (u, v) => Math.abs(u - v),
  usualWeight: -1,
  limit: 30,
};

/** Beyond this, powers of a score overflow. Kendall's τ is then above 0.9. */
const MAX_THETA = 20;
const MAX_ROUNDS = 60;
/** Newton's method squares its error, so a step this small leaves about 1e-12. */
const LAST_STEP = 1e-6;

/** C = (u^−θ + v^−θ − 1)^(−1/θ), with λ = 2^(−1/θ) in the lower tail. The score is −ln u. */
export const clayton: Family = {
  score: (u) => -log(u),
  logDensity: (x, y, theta) =>
    log(1 + theta) +
    (1 + theta) * (x + y) -
    (2 + 1 / theta) * log(exp(theta * x) + exp(theta * y) - 1),
  conditional: (x, y, theta) => exp(-(1 + 1 / theta) * log1p(expm1(theta * x) * exp(-theta * y))),
  conditionalQuantile: (p, y, theta) =>
    exp(-log1p(expm1((-theta / (1 + theta)) * log(p)) * exp(theta * y)) / theta),
  parameterAt: (level) => Math.min(Math.LN2 / Math.abs(log(level)), MAX_THETA),
  link: TAIL_DEPENDENCE,
};

/** For Gumbel and Joe alike, λ = 2 − 2^(1/θ) in the upper tail. */
const thetaAtUpperTail = (level: number): number => Math.min(Math.LN2 / log(2 - level), MAX_THETA);

/** C = e^−z, z = ((−ln u)^θ + (−ln v)^θ)^(1/θ). The score is ln(−ln u). */
export const gumbel: Family = {
  score: (u) => log(-log(u)),
  logDensity(x, y, theta) {
    const logZ = log(exp(theta * x) + exp(theta * y)) / theta;
    const z = exp(logZ);
    return exp(x) + exp(y) - z + (theta - 1) * (x + y - 2 * logZ) + log(1 + (theta - 1) / z);
  },
  conditional(x, y, theta) {
    const excess = log1p(exp(theta * (x - y))) / theta;
    return exp(-exp(y) * expm1(excess) - (theta - 1) * excess);
  },
  conditionalQuantile(p, y, theta) {
    // −ln p is convex in the excess of ln z over y, so Newton's method descends to it from above.
    const size = exp(y);
    const wanted = -log(p);
    let excess = Math.min(log1p(wanted / size), wanted / (size + theta - 1));
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const grown = size * expm1(excess);
      const step = (grown + (theta - 1) * excess - wanted) / (grown + size + theta - 1);
      excess -= step;
      if (step <= LAST_STEP * excess) break;
    }
    return exp(-exp(y + log(expm1(theta * excess)) / theta));
  },
  parameterAt: thetaAtUpperTail,
  link: TAIL_DEPENDENCE,
};

/** C = 1 − (a + b − a·b)^(1/θ), a = (1 − u)^θ, b = (1 − v)^θ. The score is ln(1 − u). */
export const joe: Family = {
  score: (u) => log1p(-u),
  logDensity(x, y, theta) {
    const a = exp(theta * x);
    const b = exp(theta * y);
    const either = a + b - a * b;
    return (1 / theta - 2) * log(either) + (theta - 1) * (x + y) + log(theta - 1 + either);
  },
  conditional: (x, y, theta) =>
    -expm1(theta * x) * exp((1 / theta - 1) * log(1 + exp(theta * x) * expm1(-theta * y))),
  conditionalQuantile(p, y, theta) {
    // p = (1 − a)·(1 + odds·a)^−power. Its log is concave in ln a, and each factor bounds a.
    const odds = expm1(-theta * y);
    const power = 1 - 1 / theta;
    const wanted = log(p);
    let logA = log(Math.min(1 - p, expm1(-wanted / power) / odds));
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const a = exp(logA);
      const miss = wanted - log(1 - a) + power * log(1 + odds * a);
      const step = miss / (a / (1 - a) + (power * odds * a) / (1 + odds * a));
      logA -= step;
      if (step <= LAST_STEP * Math.min(1, -logA)) break;
    }
    return -expm1(logA / theta);
  },
  parameterAt: thetaAtUpperTail,
  link: TAIL_DEPENDENCE,
};
