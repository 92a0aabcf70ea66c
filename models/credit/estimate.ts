import type { Random } from '../random.ts';
import type { Estimate } from '../statistics/estimate.ts';
import { ConditionalDefaults } from './conditional-defaults.ts';
import { CreditMeasures } from './credit-measures.ts';
import { DefaultDraws } from './default-draws.ts';
import { eventModes } from './event-modes.ts';
import { FactorSampler } from './factor-sampler.ts';
import { withFirmModes } from './firm-modes.ts';
import { LEAST_DRAWS, MOST_DRAWS } from './kernel/draw-sums.ts';
import type { Portfolio } from './portfolio.ts';
import { RandomRecoveryDraws } from './random-recovery.ts';
import { emptyTally, type Tally } from './tally.ts';

export interface Effort {
  /** Independent batches, whose scatter gives the standard errors. At least 4. */
  batches: number;
  /** Factor points in each batch, at first and at most. They double until `precision` is met. */
  leastPoints: number;
  mostPoints: number;
  /** Default draws at a factor point where the event is most in doubt. */
  draws: number;
  /** The relative standard error wanted for the system's DIP. */
  precision: number;
  /** Whether to tally what `copsd` needs. No other measure depends on it. */
  distress: boolean;
}

/** The relative standard error wanted for each firm's DIP, and the multiple of work it is worth. */
const FIRM_PRECISION = 0.025;
const MOST_EFFORT_FOR_FIRMS = 4;

/** Tallies the systemic event by importance sampling. Each batch is free of bias. */
export function estimateTally(portfolio: Portfolio, effort: Effort, random: Random): Tally {
  const defaults = new ConditionalDefaults(portfolio);
  const modes = withFirmModes(eventModes(defaults, portfolio.loadings), portfolio);
  const sampler = new FactorSampler(modes);
  const { recoveryConcentration: concentration, distressShare } = portfolio;
  const draws =
    concentration === undefined
      ? new DefaultDraws(defaults, random, effort.distress ? distressShare : undefined)
      : new RandomRecoveryDraws(defaults, portfolio, concentration, random);
  const offsets = Array.from({ length: effort.batches }, () => sampler.offset(random));
  const empty = emptyTally(defaults.firms, effort.batches);
  const sums = { ...empty, withLoss: empty.withDefault.slice() };
  defaults.condition(modes[0].centre);
  const peakDoubt = sampler.likelihoodRatio(modes[0].centre) * doubt(defaults);

  for (let done = 0, points = effort.leastPoints; ; done = points, points *= 2) {
    offsets.forEach((offset, batch) => {
      for (let point = done; point < points; point++) {
        const weight = sampler.draw(point, offset);
        defaults.conditionForDraws(sampler.values);
        const wanted = (effort.draws * weight * doubt(defaults)) / peakDoubt;
        draws.addTo(sums, batch, powerOfTwoNear(wanted), weight);
      }
    });
    const tally = {
      event: sums.event.map((total) => total / points),
      withDefault: sums.withDefault.map((total) => total / points),
      withDistress: sums.withDistress.map((total) => total / points),
      withLoss:
        concentration === undefined ? undefined : sums.withLoss.map((total) => total / points),
    };
    if (points >= effort.mostPoints) return tally;
    const measures = new CreditMeasures(portfolio, tally, 0);
    const areFirmsDone =
      points >= MOST_EFFORT_FOR_FIRMS * effort.leastPoints ||
      portfolio.pds.every((_, firm) => isWithin(measures.dip([firm]), FIRM_PRECISION));
    if (areFirmsDone && isWithin(measures.dip(), effort.precision)) return tally;
  }
}

function isWithin({ value, standardError }: Estimate, precision: number): boolean {
  return standardError <= precision * value;
}

/** Roughly the deviation of one draw at these factor values. Draws are shared out by it (Neyman). */
function doubt({ logBound, tilt, mean, variance }: ConditionalDefaults): number {
  const certainty = mean > 1 ? (mean - 1) ** 2 / (4 * variance) : 0;
  return Math.exp(logBound - certainty) / (1 + tilt * Math.sqrt(variance));
}

function powerOfTwoNear(wanted: number): number {
  let draws = LEAST_DRAWS;
  while (draws < MOST_DRAWS && draws * Math.SQRT2 < wanted) draws *= 2;
  return draws;
}
