import { normalQuantile } from '../statistics/normal.ts';
import { communalityOf, type Portfolio, scaledLossesOf } from './portfolio.ts';
import { tabulatedCdf } from './tabulated-normal.ts';

/** Any tilt is unbiased, so θ comes from a grid whose exponentials are worked out once. */
const GRID_POINTS = 64;
const GRID_RATIO = 0.87;
/** θ times the largest loss, at the top of the grid. */
const STEEPEST_TILT = 30;
/** How far from the threshold a tilt may leave the mean loss, in the loss's deviations. */
const MOST_MISS = 0.4;
/** Tilts are remembered by the log of the mean loss that they lifted. */
const SHELVES = 128;
const SHELVES_PER_LOG = 4;
/** Keeps default thresholds finite. */
const LEAST_PD = 1e-30;

export function defaultThreshold(pd: number): number {
  return normalQuantile(Math.min(1 - 1e-15, Math.max(LEAST_PD, pd)));
}

/**
 * The firms given the common factors, when their defaults are independent, and Glasserman and Li's
 * tilt q = p·e^(θl)/(1 + p·(e^(θl) − 1)), which lifts the mean loss to the event's threshold.
 */
export class ConditionalDefaults {
  readonly firms: number;
  readonly factors: number;
  /** l, in units of the event's threshold. */
  readonly losses: Float64Array;
  /** √(1 − |F|²), the weight of a firm's own shock. */
  readonly own: Float64Array;
  /** Φ⁻¹(pd). */
  readonly thresholds: Float64Array;
  /** F·Y. */
  readonly common: Float64Array;
  /** p. */
  readonly chances: Float64Array;
  /** q. */
  readonly tilted: Float64Array;
  /** θ. */
  tilt = 0;
  /** e^(θl). */
  growth: Float64Array;
  /** ln E[e^(θ·(L − 1))]: Chernoff's bound on the event, and the log weight of a draw at L = 1. */
  logBound = 0;
  /** The loss's mean and variance under the tilt. */
  mean = 0;
  variance = 0;
  private readonly loadings: Float64Array;
  private readonly lastRungs = new Uint8Array(SHELVES);
  private readonly tiltGrid: { tilt: number; growth: Float64Array }[];

  constructor(portfolio: Portfolio) {
    this.firms = portfolio.pds.length;
    this.factors = portfolio.loadings[0].length;
    this.losses = scaledLossesOf(portfolio);
    this.loadings = Float64Array.from(portfolio.loadings.flat());
    this.own = Float64Array.from(portfolio.loadings, (row) => Math.sqrt(1 - communalityOf(row)));
    this.thresholds = Float64Array.from(portfolio.pds, defaultThreshold);
    this.common = new Float64Array(this.firms);
    this.chances = new Float64Array(this.firms);
    this.tilted = new Float64Array(this.firms);
    const largest = this.losses.reduce((most, loss) => Math.max(most, loss), 1e-9);
    this.tiltGrid = Array.from({ length: GRID_POINTS }, (_, gridPoint) => {
      const tilt =
        gridPoint && (STEEPEST_TILT * GRID_RATIO ** (GRID_POINTS - 1 - gridPoint)) / largest;
      return { tilt, growth: this.losses.map((loss) => Math.exp(tilt * loss)) };
    });
    this.growth = this.tiltGrid[0].growth;
  }

  /** Sets the factors, with the tilt that gives the tightest bound. */
  condition(factorValues: Float64Array): void {
    this.applyTilt(this.setChances(factorValues) >= 1 ? 0 : this.highestRungShortOfEvent());
  }

  /** The same for sampling, where a tilt that served a like mean loss mostly spares the search. */
  conditionForDraws(factorValues: Float64Array): void {
    const plainMean = this.setChances(factorValues);
    if (plainMean >= 1) {
      this.applyTilt(0);
      return;
    }
    const shelf = Math.min(SHELVES - 1, -SHELVES_PER_LOG * Math.log(plainMean)) | 0;
    this.applyTilt(this.lastRungs[shelf]);
    if ((this.mean - 1) ** 2 <= MOST_MISS ** 2 * this.variance) return;
    this.applyTilt((this.lastRungs[shelf] = this.highestRungShortOfEvent()));
  }

  /** Returns the mean loss before any tilt. */
  private setChances(factorValues: Float64Array): number {
    const { firms, factors, loadings, common, chances, thresholds, own, losses } = this;
    let mean = 0;
    for (let i = 0, at = 0; i < firms; i++) {
      let shock = 0;
      for (let k = 0; k < factors; k++) shock += loadings[at++] * factorValues[k];
      common[i] = shock;
      const chance = tabulatedCdf((thresholds[i] - shock) / own[i]);
      chances[i] = chance;
      mean += chance * losses[i];
    }
    return mean;
  }

  private highestRungShortOfEvent(): number {
    let gridPoint = 0;
    for (let stride = GRID_POINTS / 2; stride >= 1; stride >>= 1) {
      if (this.meanUnder(this.tiltGrid[gridPoint + stride].growth) <= 1) gridPoint += stride;
    }
    return gridPoint;
  }

  private meanUnder(growth: Float64Array): number {
    const { firms, chances, losses } = this;
    let mean = 0;
    for (let i = 0; i < firms; i++) {
      const odds = chances[i] * growth[i];
      mean += (losses[i] * odds) / (1 - chances[i] + odds);
    }
    return mean;
  }

  private applyTilt(gridPoint: number): void {
    const { firms, chances, losses, tilted } = this;
    const { tilt, growth } = this.tiltGrid[gridPoint];
    let logBound = -tilt;
    let product = 1;
    let mean = 0;
    let variance = 0;
    for (let i = 0; i < firms; i++) {
      const odds = chances[i] * growth[i];
      const scale = 1 - chances[i] + odds;
      const chance = odds / scale;
      const loss = losses[i];
      tilted[i] = chance;
      mean += loss * chance;
      variance += loss * loss * chance * (1 - chance);
      product *= scale;
      if (product < 1e200) continue;
      logBound += Math.log(product);
      product = 1;
    }
    this.tilt = tilt;
    this.growth = growth;
    this.logBound = logBound + Math.log(product);
    this.mean = mean;
    this.variance = variance;
  }
}
