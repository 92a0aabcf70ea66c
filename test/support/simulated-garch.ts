import { Random } from '../../models/random.ts';

export const TRUE_GJR = { mean: 4e-4, omega: 4e-6, alpha: 0.03, gamma: 0.12, beta: 0.89 };

/** Simulated GJR-GARCH log returns, driven by the given shocks. */
export function gjrReturns(shocks, { mean, omega, alpha, gamma, beta } = TRUE_GJR) {
  let variance = 2e-4;
  return Array.from(shocks, (shock) => {
    const error = Math.sqrt(variance) * shock;
    variance = omega + (alpha + (error < 0 ? gamma : 0)) * error ** 2 + beta * variance;
    return mean + error;
  });
}

export function normalShocks(days, seed = 1) {
  const random = new Random(seed, 'garch');
  return Array.from({ length: days }, () => random.normal());
}

/** Each day's variance, and last the next day's, written as a textbook has it. */
export function plainVariances(returns, { mean, omega, alpha, gamma, beta }) {
  const errors = returns.map((value) => value - mean);
  const given = errors.filter((error) => !Number.isNaN(error));
  const meanSquare = given.reduce((sum, error) => sum + error ** 2, 0) / given.length;
  const variances = [omega + (alpha + gamma / 2 + beta) * meanSquare];
  for (const error of errors) {
    const last = variances.at(-1);
    const next = omega + (alpha + (error < 0 ? gamma : 0)) * error ** 2 + beta * last;
    variances.push(Number.isNaN(error) ? last : next);
  }
  return variances;
}

/** A pair's Q as [q11, q22, q12], one step on. A share `rest` of the day is still to come. */
export function plainDccStep(q, target, [z1, z2], { model, a, b }, rest = 0) {
  const [s1, s2] = model === 'cdcc' ? [Math.sqrt(q[0]), Math.sqrt(q[1])] : [1, 1];
  const news = [
    s1 * s1 * (z1 * z1 + rest),
    s2 * s2 * (z2 * z2 + rest),
    s1 * s2 * (z1 * z2 + rest * correlationIn(q)),
  ];
  return q.map((value, i) => (1 - a - b) * target[i] + a * news[i] + b * value);
}

export function correlationIn([q11, q22, q12]) {
  return q12 / Math.sqrt(q11 * q22);
}

/** A pair's S, and Q on each day and the next. S rests on the first `fittedDays` days. */
export function plainDcc(first, second, parameters, fittedDays = first.length) {
  const days = Array.from(first, (z, day) => [z, second[day]]);
  const pathFrom = (target) => {
    const path = [target];
    for (const day of days) path.push(plainDccStep(path.at(-1), target, day, parameters));
    return path;
  };
  const diagonals = parameters.model === 'cdcc' ? pathFrom([1, 1, 0]) : days.map(() => [1, 1]);
  const moments = [0, 0, 0];
  days.slice(0, fittedDays).forEach((day, t) => {
    const [x, y] = day.map((z, i) => z * Math.sqrt(diagonals[t][i]));
    [x * x, y * y, x * y].forEach((value, i) => (moments[i] += value / fittedDays));
  });
  const target = parameters.model === 'cdcc' ? [1, 1, correlationIn(moments)] : moments;
  return { target, path: pathFrom(target) };
}

/** Two series of simulated standardised residuals whose correlation follows a DCC model. */
export function dccShocks(days, parameters, seed = 1) {
  const random = new Random(seed, 'dcc');
  const target = [1, 1, 0.5];
  const panel = [new Float64Array(days), new Float64Array(days)];
  for (let day = 0, q = target; day < days; day++) {
    const [common, rho] = [random.normal(), correlationIn(q)];
    const shocks = [common, rho * common + Math.sqrt(1 - rho ** 2) * random.normal()];
    [panel[0][day], panel[1][day]] = shocks;
    q = plainDccStep(q, target, shocks, parameters);
  }
  return panel;
}

/** Central differences of a function of a point, along one axis. */
export function slopeOf(valueAt, point, axis, step = 1e-6) {
  const at = (shift) => valueAt(point.map((value, i) => (i === axis ? value + shift : value)));
  return (at(step) - at(-step)) / (2 * step);
}
