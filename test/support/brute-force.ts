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
