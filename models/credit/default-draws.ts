import type { Random } from '../random.ts';
import { normalQuantile } from '../statistics/normal.ts';
import type { ConditionalDefaults } from './conditional-defaults.ts';
import { drawSums, type TiltedFirms } from './kernel/draw-sums.ts';
import { lossUnitsOf } from './portfolio.ts';
import { tabulatedCdf } from './tabulated-normal.ts';
import type { Tally } from './tally.ts';
import { innerProduct } from '../vectors.ts';

/**
 * Draws tilted defaults at one point of the factor space, and adds what they show to a tally.
 *
 * A firm's own default is integrated out: each draw of the others says whether the event happens
 * with it and without it, which serves a firm that is hardly ever drawn too.
 */
export class DefaultDraws {
  private readonly firms: TiltedFirms;
  /** Each firm gives an estimate of P(event); the larger the firm, the better it is. */
  private readonly votes: Float64Array;
  private readonly distressThreshold?: number;

  constructor(
    private readonly defaults: ConditionalDefaults,
    private readonly random: Random,
    distressShare?: number,
  ) {
    const { losses, tilted, tilt, growth } = defaults;
    const threshold = lossUnitsOf(losses);
    const wholeLosses = Int32Array.from(losses, (loss) => loss * threshold);
    this.firms = { losses: wholeLosses, threshold, tilted, tilt, growth };
    const squares = innerProduct(losses, losses) || 1;
    this.votes = losses.map((loss) => (loss * loss) / squares);
    if (distressShare !== undefined) this.distressThreshold = normalQuantile(distressShare);
  }

  /** `draws` is a power of two, and `weight` the likelihood ratio of the factor values. */
  addTo(tally: Tally, batch: number, draws: number, weight: number): void {
    const { votes, distressThreshold } = this;
    const { firms, tilted, tilt, growth, logBound } = this.defaults;
    const { event, withDefault, withDistress } = tally;
    this.firms.tilt = tilt;
    this.firms.growth = growth;
    const sums = drawSums(this.firms, draws, this.random.bits() | 0);
    const scale = (weight * Math.exp(logBound)) / draws;
    let chance = 0;
    for (let i = 0, at = batch; i < firms; i++, at += event.length) {
      const inDefault = (scale * tilted[i] * sums[2 * i]) / growth[i];
      const inSurvival = scale * (1 - tilted[i]) * sums[2 * i + 1];
      chance += votes[i] * (inDefault + inSurvival);
      withDefault[at] += inDefault;
      if (distressThreshold === undefined) continue;
      withDistress[at] += this.inDistress(i, distressThreshold, inDefault, inSurvival);
    }
    event[batch] += chance;
  }

  /** Distress and default are both lower tails of one return, so one lies within the other. */
  private inDistress(
    firm: number,
    threshold: number,
    inDefault: number,
    inSurvival: number,
  ): number {
    const { common, own, chances } = this.defaults;
    const distress = tabulatedCdf((threshold - common[firm]) / own[firm]);
    const pd = chances[firm];
    if (distress > pd) return inDefault + (inSurvival * (distress - pd)) / (1 - pd);
    return pd > 0 ? (inDefault * distress) / pd : 0;
  }
}
