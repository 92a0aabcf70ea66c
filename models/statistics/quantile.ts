/** The quantile of values in ascending order, by linear interpolation (R's type 7). */
export function quantileOfSorted(sorted: ArrayLike<number>, level: number): number {
  const rank = (sorted.length - 1) * level;
  const below = Math.floor(rank);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
}

export function quantile(values: ArrayLike<number>, level: number): number {
  return quantileOfSorted(Float64Array.from(values).sort(), level);
}

/** How many whole days make up this share of `days`. */
export function tailSize(level: number, days: number): number {
  // The margin keeps a product such as 0.29 × 100 from rounding down.
  return Math.floor(level * days + 1e-9);
}
