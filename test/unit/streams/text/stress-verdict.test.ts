import { expect, it } from 'vitest';
import { verdict } from '../../../../streams/text/stress-verdict.ts';

const CALM = { index: 0.1, rise: 0, firms: 0.3, market: 0.3 };

it.each([
  [{}, 'Stress is low.'],
  [{ asOf: '29 Apr 2025' }, 'On 29 Apr 2025, stress was low.'],
  [{ index: 0.5, firms: 0.95 }, 'Stress is moderate, but high in the firms.'],
  [{ index: 0.7, firms: 0.7, market: 0.9 }, 'Stress is high, above all in the market.'],
  [{ index: 0.81, firms: 0.9, market: null }, 'Stress is high.'],
  [
    { index: 0.9, rise: 0.4, firms: 1, market: 0.9, worst: { name: 'A', fall: 0.604 } },
    'Stress is extreme after a sharp rise, in both the firms and the market; A fell 60% in a day.',
  ],
])('says how bad %j is', (facts, sentence) => {
  expect(verdict({ ...CALM, ...facts })).toBe(sentence);
});
