import type { Random } from '../random.ts';
import { normalQuantile } from '../statistics/normal.ts';
import type { ConditionalDefaults } from './conditional-defaults.ts';
import { tabulatedCdf } from './tabulated-normal.ts';
import type { Tally } from './tally.ts';
import { innerProduct } from './vectors.ts';

export const MOST_DRAWS = 4096;

/**
 * Draws tilted defaults at one point of the factor space, and adds what they show to a tally.
 *
 * A firm defaults in just its share q of the draws (a Latin hypercube), so the work goes by the
 * number of defaults. Its own default is then integrated out: each draw of the others says whether
 * the event happens with it and without it, which serves a firm that is hardly ever drawn too.
 */
export class DefaultDraws {
  /** L − 1 in each draw. */
  private readonly excess = new Float64Array(MOST_DRAWS);
  /** e^(−θ·(L − 1)) in each draw. */
  private readonly weights = new Float64Array(MOST_DRAWS);
  /** A firm defaults in the draws first, first + stride, … (count in all), modulo their number. */
  private readonly first: Int32Array;
  private readonly stride: Int32Array;
  private readonly count: Int32Array;
  /** Firms by rising loss, and their losses, padded with Infinity to a power of two. */
  private readonly bySize: Int32Array;
  private readonly sizes: Float64Array;
  /** The weight of draws short of the event, by the smallest firm whose loss would close the gap. */
  private readonly nearMisses: Float64Array;
  /** Each firm gives an estimate of P(event); the larger the firm, the better it is. */
  private readonly votes: Float64Array;
  private readonly distressThreshold?: number;

  constructor(
    private readonly defaults: ConditionalDefaults,
    private readonly random: Random,
    distressShare?: number,
  ) {
    const { firms, losses } = defaults;
    this.first = new Int32Array(firms);
    this.stride = new Int32Array(firms);
    this.count = new Int32Array(firms);
    this.bySize = Int32Array.from(losses.keys()).sort((a, b) => losses[a] - losses[b] || a - b);
    this.sizes = new Float64Array(2 ** Math.ceil(Math.log2(firms + 1))).fill(Infinity);
    this.sizes.set(losses.toSorted());
    this.nearMisses = new Float64Array(firms);
    const squares = innerProduct(losses, losses) || 1;
    this.votes = losses.map((loss) => (loss * loss) / squares);
    if (distressShare !== undefined) this.distressThreshold = normalQuantile(distressShare);
  }

  /** `draws` is a power of two, and `weight` the likelihood ratio of the factor values. */
  addTo(tally: Tally, batch: number, draws: number, weight: number): void {
    this.scatterDefaults(draws);
    const eventWeight = this.weighDraws(draws);
    const scale = (weight * Math.exp(this.defaults.logBound)) / draws;
    this.creditFirms(tally, batch, draws, eventWeight, scale);
  }

  private scatterDefaults(draws: number): void {
    const { excess, first, stride, count, random } = this;
    const { firms, losses, tilted } = this.defaults;
    const mask = draws - 1;
    excess.fill(-1, 0, draws);
    for (let i = 0; i < firms; i++) {
      const defaults = (count[i] = (tilted[i] * draws + random.uniform()) | 0);
      if (defaults === 0) continue;
      const bits = random.bits() | 0;
      const step = (stride[i] = ((bits >>> 16) & mask) | 1);
      const loss = losses[i];
      let draw = (first[i] = bits & mask);
      for (let left = defaults; left > 0; left--, draw = (draw + step) & mask) excess[draw] += loss;
    }
  }

  /** Returns the weight of the draws that are events. */
  private weighDraws(draws: number): number {
    const { excess, weights, sizes, nearMisses } = this;
    const { firms, tilt } = this.defaults;
    const largest = sizes[firms - 1];
    let eventWeight = 0;
    nearMisses.fill(0);
    for (let draw = 0; draw < draws; draw++) {
      const gap = -excess[draw];
      if (gap >= largest) {
        weights[draw] = 0;
        continue;
      }
      const weight = (weights[draw] = tilt === 0 ? 1 : Math.exp(tilt * gap));
      if (gap < 0) {
        eventWeight += weight;
        continue;
      }
      let rank = 0;
      for (let half = sizes.length >> 1; half > 0; half >>= 1) {
        rank += half * Number(sizes[rank + half - 1] <= gap);
      }
      nearMisses[rank] += weight;
    }
    return eventWeight;
  }

  private creditFirms(
    tally: Tally,
    batch: number,
    draws: number,
    eventWeight: number,
    scale: number,
  ): void {
    const { excess, weights, first, stride, count, bySize, nearMisses, votes } = this;
    const { firms, losses, tilted, growth } = this.defaults;
    const mask = draws - 1;
    const batches = tally.event.length;
    let withinReach = 0;
    let event = 0;
    for (let rank = 0; rank < firms; rank++) {
      const i = bySize[rank];
      const loss = losses[i];
      const step = stride[i];
      withinReach += nearMisses[rank];
      // Weights of the firm's own defaults: events, events even without it, and near misses.
      let events = 0;
      let regardless = 0;
      let reached = 0;
      for (let left = count[i], draw = first[i]; left > 0; left--, draw = (draw + step) & mask) {
        const over = excess[draw];
        const weight = weights[draw];
        events += weight * Number(over > 0);
        regardless += weight * Number(over > loss);
        reached += weight * Number(over > -loss);
      }
      const othersReach = Math.max(0, eventWeight + withinReach - reached);
      const othersSuffice = Math.max(0, eventWeight - events);
      const withDefault = scale * tilted[i] * (events + othersReach / growth[i]);
      const withSurvival = scale * (1 - tilted[i]) * (regardless * growth[i] + othersSuffice);
      event += votes[i] * (withDefault + withSurvival);
      tally.withDefault[i * batches + batch] += withDefault;
      tally.withDistress[i * batches + batch] += this.inDistress(i, withDefault, withSurvival);
    }
    tally.event[batch] += event;
  }

  /** Distress and default are both lower tails of one return, so one lies within the other. */
  private inDistress(firm: number, withDefault: number, withSurvival: number): number {
    if (this.distressThreshold === undefined) return 0;
    const { common, own, chances } = this.defaults;
    const distress = tabulatedCdf((this.distressThreshold - common[firm]) / own[firm]);
    const pd = chances[firm];
    if (distress > pd) return withDefault + (withSurvival * (distress - pd)) / (1 - pd);
    return pd > 0 ? (withDefault * distress) / pd : 0;
  }
}
