import { tailSize } from '../statistics/quantile.ts';
import { RankedResiduals } from './residual-tail.ts';

/** One day's standardised residuals; NaN where there is none. */
export interface ResidualPair {
  firm: number;
  market: number;
}

export interface Distress {
  /** How many days have both residuals. */
  days: number;
  /** The firm's residual at or below which it is in distress. */
  firmLimit: number;
  /** The quantile of the market's residuals on the days of distress. */
  marketQuantile: number;
}

/**
 * Girardi and Ergün's CoVaR in residuals, by historical simulation. The past is ranked once, so
 * that a reading with the day so far costs one pass over the firm's worst days.
 */
export class DistressDays {
  /** The lowest in order, with infinity in place of the rest, which it would take long to sort. */
  private readonly firmResiduals: Float64Array;
  /** The days that are in distress for some newest day, the market's worst first. */
  private readonly candidates: ResidualPair[] = [];

  /** Both series end on the same day. One without both residuals is left out. */
  constructor(
    firm: readonly number[],
    market: readonly number[],
    private readonly level: number,
  ) {
    const span = Math.min(firm.length, market.length);
    const [firmStart, marketStart] = [firm.length - span, market.length - span];
    // A forecast reads no further than the rank after the tail.
    const lowest = new Float64Array(span).fill(Infinity);
    const last = Math.min(Math.max(tailSize(level, span + 2), 1), span - 1);
    let days = 0;
    for (let day = 0; day < span; day++) {
      const own = firm[firmStart + day];
      if (Number.isNaN(own + market[marketStart + day])) continue;
      days += 1;
      if (own >= lowest[last]) continue;
      let rank = Math.min(days - 1, last);
      for (; rank > 0 && lowest[rank - 1] > own; rank--) lowest[rank] = lowest[rank - 1];
      lowest[rank] = own;
    }
    this.firmResiduals = lowest.subarray(0, days);
    const highestLimit = new RankedResiduals(this.firmResiduals, Number.MAX_VALUE).forecast(level);
    for (let day = 0; day < span; day++) {
      const own = firm[firmStart + day];
      if (own <= highestLimit && !Number.isNaN(own + market[marketStart + day]))
        this.candidates.push({ firm: own, market: market[marketStart + day] });
    }
    this.candidates.sort((a, b) => a.market - b.market);
  }

  with(newest: ResidualPair): Distress {
    const own = Number.isNaN(newest.market) ? NaN : newest.firm;
    const firm = new RankedResiduals(this.firmResiduals, own);
    const firmLimit = firm.forecast(this.level);
    const past = this.candidates.filter((day) => day.firm <= firmLimit).map((day) => day.market);
    const market = new RankedResiduals(past, own <= firmLimit ? newest.market : NaN);
    return { days: firm.count, firmLimit, marketQuantile: market.forecast(this.level) };
  }
}
