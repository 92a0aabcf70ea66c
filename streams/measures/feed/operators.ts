import type { MeasureOperator } from '../operator.ts';
import { downtime } from './downtime.ts';
import { unitSuspects } from './health.ts';
import { missingQuotes } from './missing-quotes.ts';
import { priceMultiple } from './price-multiple.ts';
import { quoteLevels } from './quotes.ts';

export const FEED_OPERATORS: MeasureOperator[] = [
  quoteLevels,
  missingQuotes,
  priceMultiple,
  unitSuspects,
  downtime,
];
