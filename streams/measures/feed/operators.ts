import type { MeasureOperator } from '../operator.ts';
import { downtime } from './downtime.ts';
import { quoteLevels } from './quotes.ts';

export const FEED_OPERATORS: MeasureOperator[] = [quoteLevels, downtime];
