import type { Random } from './random.ts';

/**
 * A standard Brownian bridge from 0 to 0 on the unit interval, at `points` evenly spaced times
 * strictly inside it. Its variance at time u is u·(1 − u).
 */
export function brownianBridge(points: number, random: Random): Float64Array {
  const step = Math.sqrt(1 / (points + 1));
  const path = new Float64Array(points);
  let level = 0;
  for (let point = 0; point < points; point++) path[point] = level += step * random.normal();
  const end = level + step * random.normal();
  return path.map((value, point) => value - (end * (point + 1)) / (points + 1));
}
