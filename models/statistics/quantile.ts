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
