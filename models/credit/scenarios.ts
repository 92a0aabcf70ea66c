import type { Random } from '../random.ts';
import { normalDensity, normalQuantile } from '../statistics/normal.ts';
import { ConditionalDefaults } from './conditional-defaults.ts';
import { eventModes } from './event-modes.ts';
import { FactorSampler } from './factor-sampler.ts';
import { withFirmModes } from './firm-modes.ts';
import type { Portfolio } from './portfolio.ts';
import { tabulatedQuantile } from './tabulated-normal.ts';

/** How far Φ⁻¹(pd) may move either way before new scenarios are needed. */
export const BAND = 0.5;
export const TOP_GRADE = 0xffff;
/** A scenario's number must fit in 16 bits. */
export const MOST_SCENARIOS = 2 ** 16;

const SCENARIOS_PER_POINT = 8;

/** Importance-sampled asset returns. Scenario s belongs to batch s mod `batches`. */
export interface Scenarios {
  batches: number;
  /** Likelihood ratios. */
  weights: Float64Array;
  /** Each firm's Φ⁻¹(pd) when they were drawn. */
  thresholds: Float64Array;
  /** Asset returns as grades, scenario after scenario, each by firm. */
  grades: Uint16Array;
  /** 1 where the return means distress, likewise. */
  distressed: Uint8Array;
}

/** A return's place in the band about a threshold, in 16 bits: 0 is below it, TOP_GRADE above. */
export function gradeOf(assetReturn: number, threshold: number): number {
  const grade = (assetReturn - threshold + BAND) * (TOP_GRADE / (2 * BAND));
  // Clamps without a branch, which random returns would mispredict half the time.
  return ((Math.abs(grade) - Math.abs(grade - TOP_GRADE) + TOP_GRADE + 1) / 2) | 0;
}

/** `count` and `batches` are powers of two. */
export function drawScenarios(
  portfolio: Portfolio,
  count: number,
  batches: number,
  random: Random,
): Scenarios {
  const defaults = new ConditionalDefaults(portfolio);
  const { firms, thresholds, common, own } = defaults;
  const sampler = new FactorSampler(
    withFirmModes(eventModes(defaults, portfolio.loadings), portfolio),
  );
  const distressThreshold = normalQuantile(portfolio.distressShare);
  const weights = new Float64Array(count);
  const grades = new Uint16Array(count * firms);
  const distressed = new Uint8Array(count * firms);
  const shifts = new Float64Array(firms);

  const drawScenario = (scenario: number, factorWeight: number): void => {
    let logRatio = 0;
    for (let i = 0; i < firms; i++) {
      const shock = shifts[i] + tabulatedQuantile(random.uniform());
      const assetReturn = common[i] + own[i] * shock;
      logRatio += shifts[i] * (shifts[i] / 2 - shock);
      grades[scenario * firms + i] = gradeOf(assetReturn, thresholds[i]);
      distressed[scenario * firms + i] = Number(assetReturn < distressThreshold);
    }
    weights[scenario] = factorWeight * Math.exp(logRatio);
  };

  for (let batch = 0; batch < batches; batch++) {
    const offset = sampler.offset(random);
    for (let point = 0, scenario = batch; scenario < count; point++) {
      const factorWeight = sampler.draw(point, offset);
      defaults.conditionForDraws(sampler.values);
      setShifts(shifts, defaults);
      for (let left = SCENARIOS_PER_POINT; left > 0; left--, scenario += batches) {
        drawScenario(scenario, factorWeight);
      }
    }
  }
  return { batches, weights, thresholds, grades, distressed };
}

/**
 * Moves each firm's own shock to its mean under the tilt. Tilting the default itself would leave
 * few scenarios just above its threshold, which are the very ones that a wider spread flips.
 */
function setShifts(shifts: Float64Array, defaults: ConditionalDefaults): void {
  const { firms, thresholds, common, own, chances, growth } = defaults;
  for (let i = 0; i < firms; i++) {
    const density = normalDensity((thresholds[i] - common[i]) / own[i]);
    shifts[i] = (density * (1 - growth[i])) / (1 + chances[i] * (growth[i] - 1));
  }
}
