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

/** R's type 6: the value of rank (n + 1)·level, held within 1 and n. */
export function plainType6(values, level) {
  const sorted = values.toSorted((a, b) => a - b);
  const rank = Math.min(Math.max((sorted.length + 1) * level, 1), sorted.length);
  const [below, above] = [Math.floor(rank), Math.ceil(rank)].map((place) => sorted[place - 1]);
  return below + (rank % 1) * (above - below);
}

/** The market's type 6 quantile on the days when the firm is at or below its own. */
export function plainDistressQuantile(firm, market, level) {
  const days = [...firm.keys()].filter((day) => !Number.isNaN(firm[day] + market[day]));
  const limit = plainType6(
    days.map((day) => firm[day]),
    level,
  );
  return plainType6(
    days.filter((day) => firm[day] <= limit).map((day) => market[day]),
    level,
  );
}
