import type { Objective } from '../optimise/minimise.ts';
import type { Family } from './family.ts';
import { levelAt, NEWS_DAYS } from './pair-copula.ts';

/** The days on which a pair has both ranks. */
export interface PairSample {
  u: Float64Array;
  v: Float64Array;
}

/** The nudge to the drive by which a day's slope is taken. */
const NUDGE = 1e-6;

/**
 * Minus a family's log-likelihood on a sample. The outer products of the days' gradients stand in
 * for the Hessian.
 */
export class PairLikelihood {
  readonly meanNews: number;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly news: Float64Array;

  constructor(
    readonly family: Family,
    { u, v }: PairSample,
  ) {
    const x = (this.x = u.map((rank) => family.score(rank)));
    const y = (this.y = v.map((rank) => family.score(rank)));
    this.news = u.map((rank, day) => family.link.news(rank, v[day], x[day], y[day]));
    this.meanNews = this.news.reduce((sum, news) => sum + news, 0) / u.length;
  }

  /** Of the drive of a static level. */
  readonly static: Objective = ([drive], gradient, hessian) => {
    const { family, x, y } = this;
    const [parameter, nudged] = [drive, drive + NUDGE].map((each) =>
      family.parameterAt(family.link.level(each)),
    );
    let [sum, slopes, squares] = [0, 0, 0];
    for (let day = 0; day < x.length; day++) {
      const value = family.logDensity(x[day], y[day], parameter);
      const slope = (family.logDensity(x[day], y[day], nudged) - value) / NUDGE;
      sum += value;
      slopes += slope;
      squares += slope * slope;
    }
    gradient[0] = -slopes;
    hessian[0] = squares;
    return -sum;
  };

  /** Of (constant, memory, weight). The days before the first had the mean news. */
  dynamic(firstLevel: number): Objective {
    const { family, x, y, news, meanNews } = this;
    const { link } = family;
    return ([constant, memory, weight], gradient, hessian) => {
      let [sum, level, recentNews] = [
        family.logDensity(x[0], y[0], family.parameterAt(firstLevel)),
        firstLevel,
        meanNews,
      ];
      // The level's derivatives by the three variables.
      const by = new Float64Array(3);
      gradient.fill(0);
      hessian.fill(0);
      for (let day = 1; day < x.length; day++) {
        recentNews +=
          (news[day - 1] - (day > NEWS_DAYS ? news[day - 1 - NEWS_DAYS] : meanNews)) / NEWS_DAYS;
        const drive = constant + memory * level + weight * recentNews;
        const before = level;
        level = levelAt(link, drive);
        const linkSlope = link.slope(level);
        const passed = Math.abs(drive) < link.limit ? linkSlope : 0;
        by[0] = passed * (1 + memory * by[0]);
        by[1] = passed * (before + memory * by[1]);
        by[2] = passed * (recentNews + memory * by[2]);

        const value = family.logDensity(x[day], y[day], family.parameterAt(level));
        const nudge = NUDGE * linkSlope;
        const slope =
          (family.logDensity(x[day], y[day], family.parameterAt(level + nudge)) - value) / nudge;
        sum += value;
        for (let i = 0; i < 3; i++) {
          gradient[i] -= slope * by[i];
          for (let j = 0; j <= i; j++) hessian[3 * i + j] += slope * slope * by[i] * by[j];
        }
      }
      return -sum;
    };
  }
}
