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
  private readonly firmResiduals: Float64Array;
  /** The days that are in distress for some newest day, the market's worst first. */
  private readonly candidates: ResidualPair[];

  /** Both series end on the same day. One without both residuals is left out. */
  constructor(
    firm: readonly number[],
    market: readonly number[],
    private readonly level: number,
  ) {
    const days: ResidualPair[] = [];
    for (let age = Math.min(firm.length, market.length); age > 0; age--) {
      const day = { firm: firm[firm.length - age], market: market[market.length - age] };
      if (!Number.isNaN(day.firm + day.market)) days.push(day);
    }
    this.firmResiduals = new Float64Array(days.map((day) => day.firm)).sort();
    const highestLimit = new RankedResiduals(this.firmResiduals, Number.MAX_VALUE).forecast(level);
    this.candidates = days.filter((day) => day.firm <= highestLimit);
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
