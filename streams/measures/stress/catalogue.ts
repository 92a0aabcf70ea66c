import type { Measure } from '../measure.ts';

const OF_THE_SYSTEM = {
  unit: 'number',
  scopes: ['system'],
  inputs: ['prices'],
  pace: 'tick',
  total: 'rank',
} as const;
const WITH_THE_MARKET = { ...OF_THE_SYSTEM, inputs: ['market', 'prices'] } as const;

export const STRESS_MEASURES = {
  stress_index: {
    label: 'Stress index',
    meaning: 'How stressed share prices are against their own last six years, from 0 (calm) to 1.',
    wording: 'The stress index is {value}, {side}',
    ...OF_THE_SYSTEM,
  },
  stress_market: {
    label: 'Market stress',
    meaning: "How the market's swings and its fall rank against their own past, from 0 to 1.",
    ...WITH_THE_MARKET,
  },
  stress_firms: {
    label: "Firms' stress",
    meaning: "How the firms' swings and their fall rank against their own past, from 0 to 1.",
    ...OF_THE_SYSTEM,
  },
  stress_relative: {
    label: 'Relative stress',
    meaning:
      'How far the firms lag the market and stray from it, ranked against the past, from 0 to 1.',
    ...WITH_THE_MARKET,
  },
  stress_days: {
    label: 'Days ranked against',
    meaning: 'How many days the stress index ranks today among. With few, small moves rank high.',
    ...OF_THE_SYSTEM,
    unit: 'count',
    wording: 'The past that it is ranked against is {value} days long',
  },
  drawdown: {
    label: 'Drawdown',
    meaning: 'How far a share, or the market, stands below its highest close of the past year.',
    unit: 'percent',
    scopes: ['firm'],
    inputs: ['prices'],
    pace: 'tick',
    wording: '{subject} is {value} below its highest close of the past year ({side})',
  },
} as const satisfies Record<string, Measure>;
