import type { MeasureOperator } from '../operator.ts';
import { defaultProbabilities } from './default-probabilities.ts';
import { rankBuckets } from './rank-buckets.ts';
import { standalone } from './standalone.ts';
import { modelledLoss, systemicLoss } from './systemic-loss.ts';

export const CREDIT_OPERATORS: MeasureOperator[] = [
  defaultProbabilities,
  systemicLoss,
  rankBuckets,
  standalone,
  modelledLoss,
];
