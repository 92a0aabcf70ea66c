export function checkLoss(residuals, level) {
  return residuals.reduce((sum, e) => sum + e * (e < 0 ? level - 1 : level), 0);
}

/** The quantile regression line, found by trying the line through every pair of points. */
export function bestLine(xs, ys, level) {
  let best = { loss: Infinity };
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < i; j++) {
      const slope = (ys[i] - ys[j]) / (xs[i] - xs[j]);
      const intercept = ys[i] - slope * xs[i];
      const residuals = xs.map((x, k) => ys[k] - intercept - slope * x);
      const loss = checkLoss(residuals, level);
      if (loss < best.loss) best = { loss, intercept, slope };
    }
  }
  return best;
}

export const mean = (values) => values.reduce((a, b) => a + b) / values.length;

export function pearson(xs, ys) {
  const moment = (as, bs) => mean(as.map((a, i) => a * bs[i])) - mean(as) * mean(bs);
  return moment(xs, ys) / Math.sqrt(moment(xs, xs) * moment(ys, ys));
}
