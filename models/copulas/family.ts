/**
 * A one-parameter family of pair copulas. All are symmetric in their two arguments. The formulas
 * take scores, x = score(u) and y = score(v), which a fit works out only once.
 */
export interface Family {
  score(u: number): number;
  logDensity(x: number, y: number, parameter: number): number;
  /** The h-function, P(U ≤ u | V = v). */
  conditional(x: number, y: number, parameter: number): number;
  /** The u at which that is p. */
  conditionalQuantile(p: number, y: number, parameter: number): number;
  /** The parameter at a level: the correlation, or the tail dependence, which Patton lets move. */
  parameterAt(level: number): number;
  link: Link;
}

/** How a family's level follows from Patton's equation. */
export interface Link {
  /** Λ, from any number to a level. */
  level(drive: number): number;
  drive(level: number): number;
  /** Λ′, by the level. */
  slope(level: number): number;
  /** What one day tells of the dependence. */
  news(u: number, v: number, x: number, y: number): number;
  /** A usual weight of the news, for a search to start from. */
  usualWeight: number;
  /** The drive is held within ± this, short of perfect dependence. */
  limit: number;
}

/** The copula of (1 − U, 1 − V), which has the tails swapped. */
export function survivalOf(family: Family): Family {
  return {
    ...family,
    score: (u) => family.score(1 - u),
    conditional: (x, y, parameter) => 1 - family.conditional(x, y, parameter),
    conditionalQuantile: (p, y, parameter) => 1 - family.conditionalQuantile(1 - p, y, parameter),
  };
}
