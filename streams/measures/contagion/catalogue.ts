import type { Measure } from '../measure.ts';

const OF_TWO_GROUPS = {
  unit: 'percent',
  scopes: ['pair'],
  inputs: ['spreads', 'balance_sheets'],
  pace: 'week',
  optIn: true,
} as const;

export const CONTAGION_MEASURES = {
  granger_p: {
    label: 'Granger p',
    meaning: 'Under 5%, the first group’s distress helps to predict the second’s.',
    ...OF_TWO_GROUPS,
  },
  granger_p_adjusted: {
    label: 'Granger p, corrected',
    meaning: 'The same p-value, corrected by Holm’s method for the number of pairs tested.',
    ...OF_TWO_GROUPS,
  },
} as const satisfies Record<string, Measure>;
