import type { Estimate } from '../statistics/estimate.ts';

/**
 * Independent estimates of each probability, one from each batch of scenarios. Every credit
 * measure is a sum or a ratio of these, and its standard error comes from their scatter.
 */
export interface Tally {
  /** P(event), by batch. */
  event: Float64Array;
  /** P(event and the firm defaults), firm after firm, each by batch. */
  withDefault: Float64Array;
  /** P(event and the firm is in distress), likewise. */
  withDistress: Float64Array;
  /** With random recoveries: `withDefault`, with each default weighed by its loss over the mean. */
  withLoss?: Float64Array;
}

export const TALLY_PARTS = ['event', 'withDefault', 'withDistress'] as const;

export function emptyTally(firms: number, batches: number): Tally {
  return {
    event: new Float64Array(batches),
    withDefault: new Float64Array(firms * batches),
    withDistress: new Float64Array(firms * batches),
  };
}

/** The mean of the `batches` values from `start` on. */
export function batchMean(values: Float64Array, start: number, batches: number): number {
  let total = 0;
  for (let batch = 0; batch < batches; batch++) total += values[start + batch];
  return total / batches;
}

/**
 * `scale` times the ratio of two batch means, with its error by the delta method. That error is
 * itself estimated, so it is widened to the deviation of Student's t: two of them then cover 95%.
 */
export function batchRatio(
  above: Float64Array,
  start: number,
  below: Float64Array,
  scale: number,
): Estimate {
  const batches = below.length;
  const denominator = batchMean(below, 0, batches);
  const ratio = batchMean(above, start, batches) / denominator;
  let squares = 0;
  for (let batch = 0; batch < batches; batch++) {
    const residual = above[start + batch] - ratio * below[batch];
    squares += residual * residual;
  }
  const error = Math.sqrt(squares / (batches * (batches - 3))) / denominator;
  return { value: scale * ratio, standardError: scale * error };
}
