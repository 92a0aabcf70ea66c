import type { Random } from '../random.ts';
import { normalQuantile } from '../statistics/normal.ts';
import type { ConditionalDefaults } from './conditional-defaults.ts';
import { lossesOf, type Portfolio } from './portfolio.ts';
import { tabulatedCdf } from './tabulated-normal.ts';
import type { Tally } from './tally.ts';
import { sum } from '../vectors.ts';

/**
 * Draws defaults with Beta-distributed recoveries. The tilt is that of the mean losses; any tilt is
 * free of bias. A firm's own default can no longer be integrated out, so errors are larger.
 */
export class RandomRecoveryDraws {
  private readonly threshold: number;
  private readonly meanLosses: number[];
  private readonly distressLevel: number;
  /** Each firm's loss in the current draw; NaN if it has not defaulted. */
  private readonly losses: Float64Array;

  constructor(
    private readonly defaults: ConditionalDefaults,
    private readonly portfolio: Portfolio,
    private readonly concentration: number,
    private readonly random: Random,
  ) {
    this.threshold = portfolio.eventShare * sum(portfolio.liabilities);
    this.meanLosses = lossesOf(portfolio);
    this.distressLevel = normalQuantile(portfolio.distressShare);
    this.losses = new Float64Array(defaults.firms);
  }

  /** Adds the mean of some draws, at the factor values that `defaults` is conditioned on. */
  addTo(tally: Required<Tally>, batch: number, draws: number, weight: number): void {
    const { defaults, losses, random, portfolio } = this;
    for (let draw = 0; draw < draws; draw++) {
      let [total, tilted] = [0, 0];
      for (let firm = 0; firm < defaults.firms; firm++) {
        losses[firm] = NaN;
        if (random.uniform() >= defaults.tilted[firm]) continue;
        const recovery = betaDraw(portfolio.recoveries[firm], this.concentration, random);
        total += losses[firm] = portfolio.liabilities[firm] * (1 - recovery);
        tilted += defaults.losses[firm];
      }
      if (total <= this.threshold) continue;
      const ratio = Math.exp(defaults.logBound - defaults.tilt * (tilted - 1));
      this.addEvent(tally, batch, (weight * ratio) / draws);
    }
  }

  private addEvent(tally: Required<Tally>, batch: number, weight: number): void {
    const { chances, common, own } = this.defaults;
    tally.event[batch] += weight;
    this.losses.forEach((loss, firm) => {
      const at = firm * tally.event.length + batch;
      const [pd, distress] = [
        chances[firm],
        tabulatedCdf((this.distressLevel - common[firm]) / own[firm]),
      ];
      if (Number.isNaN(loss)) {
        if (distress > pd) tally.withDistress[at] += (weight * (distress - pd)) / (1 - pd);
        return;
      }
      tally.withDefault[at] += weight;
      tally.withDistress[at] += weight * Math.min(1, distress / pd);
      if (loss > 0) tally.withLoss[at] += (weight * loss) / this.meanLosses[firm];
    });
  }
}

/** Beta-distributed with this mean, and α + β = `concentration`. */
function betaDraw(mean: number, concentration: number, random: Random): number {
  if (mean <= 0 || mean >= 1) return mean;
  const first = gammaDraw(mean * concentration, random);
  return first / (first + gammaDraw((1 - mean) * concentration, random));
}

/** By Marsaglia and Tsang's method. */
function gammaDraw(shape: number, random: Random): number {
  if (shape < 1) return gammaDraw(shape + 1, random) * random.uniform() ** (1 / shape);
  const centre = shape - 1 / 3;
  for (;;) {
    const normal = random.normal();
    const cube = (1 + normal / Math.sqrt(9 * centre)) ** 3;
    const bound = normal ** 2 / 2 + centre * (1 - cube + Math.log(cube));
    if (cube > 0 && Math.log(random.uniform()) < bound) return centre * cube;
  }
}
