import type { Measure } from './measure.ts';

const OF_THE_INDEX = { scopes: ['system'], inputs: ['market'], pace: 'tick' } as const;

export const SOLVENCY_MEASURES = {
  symmetric_adjustment: {
    label: 'Symmetric adjustment',
    meaning: 'What Solvency II adds to the equity shock when shares are dear, or takes off it.',
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  symmetric_adjustment_raw: {
    label: 'Symmetric adjustment, unbounded',
    meaning: 'The symmetric adjustment before it is held within its corridor.',
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  symmetric_adjustment_bound: {
    label: 'Corridor',
    meaning: "The symmetric adjustment's cap on the day; its floor is the negative of this.",
    unit: 'percent',
    ...OF_THE_INDEX,
    pace: 'close',
  },
  symmetric_adjustment_month_end: {
    label: 'Month-end adjustment',
    meaning: "The symmetric adjustment at the month's end, if prices stay where they are.",
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  symmetric_adjustment_qis5: {
    label: 'QIS5 adjustment',
    meaning: 'The symmetric adjustment by the earlier rule, with a one-year mean.',
    unit: 'percent',
    ...OF_THE_INDEX,
  },
  equity_index: {
    label: 'Equity index',
    meaning: 'The index behind the symmetric adjustment; by default the market, as a proxy.',
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_index_mean: {
    label: 'Equity index, mean',
    meaning: "The equity index's mean over the last 36 months.",
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_index_at_cap: {
    label: 'Index level at the cap',
    meaning: 'The level at which the symmetric adjustment would reach its cap today.',
    unit: 'number',
    ...OF_THE_INDEX,
  },
  equity_index_at_floor: {
    label: 'Index level at the floor',
    meaning: 'The level at which the symmetric adjustment would reach its floor today.',
    unit: 'number',
    ...OF_THE_INDEX,
  },
} as const satisfies Record<string, Measure>;
