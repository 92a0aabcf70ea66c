import { insideUnit } from '../statistics/tabulated-law.ts';
import { clayton, gumbel, joe } from './archimedean.ts';
import { normalFamily, studentFamily } from './elliptical.ts';
import { type Family, type Link, survivalOf } from './family.ts';

const ARCHIMEDEAN = {
  clayton,
  gumbel,
  joe,
  'survival-clayton': survivalOf(clayton),
  'survival-gumbel': survivalOf(gumbel),
  'survival-joe': survivalOf(joe),
};

export const ARCHIMEDEAN_NAMES = Object.keys(ARCHIMEDEAN) as (keyof typeof ARCHIMEDEAN)[];

export type Kind =
  { family: 'normal' | keyof typeof ARCHIMEDEAN } | { family: 't'; degrees: number };

/** Patton (2006): level′ = Λ(constant + memory·level + weight·(the mean news of 10 days)). */
export interface Dynamics {
  constant: number;
  memory: number;
  weight: number;
}

export const NEWS_DAYS = 10;

/** A pair copula run up to some day. Plain data. */
export interface PairCopula {
  kind: Kind;
  /** Of the day to come: the correlation, or an Archimedean family's tail dependence. */
  level: number;
  /** Absent if the level is static. */
  dynamics?: Dynamics;
  /** The last days' news, as a ring whose next entry goes to `oldest`. */
  news: number[];
  oldest: number;
}

/** By degrees of freedom. Fits take these from a short list, which bounds the tables kept. */
const elliptical = new Map<number, Family>();

export function familyOf(kind: Kind): Family {
  if (kind.family !== 'normal' && kind.family !== 't') return ARCHIMEDEAN[kind.family];
  const degrees = kind.family === 't' ? kind.degrees : Infinity;
  const family =
    elliptical.get(degrees) ?? (kind.family === 't' ? studentFamily(degrees) : normalFamily());
  elliptical.set(degrees, family);
  return family;
}

/** A copula whose past days all brought the same news. */
export function pairCopula(kind: Kind, level: number, dynamics?: Dynamics, news = 0): PairCopula {
  return { kind, level, dynamics, news: new Array<number>(NEWS_DAYS).fill(news), oldest: 0 };
}

export function levelAt(link: Link, drive: number): number {
  return link.level(Math.max(-link.limit, Math.min(drive, link.limit)));
}

export function takeNews(copula: PairCopula, link: Link, news: number): void {
  if (!copula.dynamics) return;
  const { constant, memory, weight } = copula.dynamics;
  copula.news[copula.oldest] = news;
  copula.oldest = (copula.oldest + 1) % NEWS_DAYS;
  let sum = 0;
  for (let day = 0; day < NEWS_DAYS; day++) sum += copula.news[day];
  copula.level = levelAt(link, constant + memory * copula.level + (weight * sum) / NEWS_DAYS);
}

/** What a day's pair of ranks comes to under a copula. */
export interface PairDay {
  logDensity: number;
  /** P(U ≤ u | V = v) and P(V ≤ v | U = u). */
  first: number;
  second: number;
}

/** Commits one day. A day that lacks either rank leaves the copula as it is. */
export function advancePair(copula: PairCopula, u: number, v: number): PairDay {
  if (Number.isNaN(u + v)) return { logDensity: 0, first: NaN, second: NaN };
  const family = familyOf(copula.kind);
  const x = family.score(u);
  const y = family.score(v);
  const parameter = family.parameterAt(copula.level);
  takeNews(copula, family.link, family.link.news(u, v, x, y));
  return {
    logDensity: family.logDensity(x, y, parameter),
    first: insideUnit(family.conditional(x, y, parameter)),
    second: insideUnit(family.conditional(y, x, parameter)),
  };
}
