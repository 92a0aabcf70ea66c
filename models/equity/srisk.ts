/** The thesis's factor from a bad day's loss to the loss in a six-month crisis. */
const CRISIS_DAYS_FACTOR = 18;

/** Long-run MES: the share of its value that a firm loses when the market falls by `marketFall`. */
export function lrmesFromBeta(beta: number, marketFall: number): number {
  return 1 - Math.exp(Math.log(1 - marketFall) * beta);
}

export function lrmesFromMes(mes: number): number {
  return 1 - Math.exp(-CRISIS_DAYS_FACTOR * mes);
}

/** k·D − (1 − k)·(1 − lrmes)·E: the capital missing in a crisis, negative if there is a surplus. */
export function srisk(debt: number, equity: number, lrmes: number, capitalRatio: number): number {
  return capitalRatio * debt - (1 - capitalRatio) * (1 - lrmes) * equity;
}

/** Assets at market value over equity at market value. */
export function leverage(liabilities: number, equity: number): number {
  return (liabilities + equity) / equity;
}
